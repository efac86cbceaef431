package org.steadycall.app.phone;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.call.Call;
import org.steadycall.app.call.Change;
import org.steadycall.app.contacts.Trust;
import org.steadycall.app.devices.MediaSink;
import org.steadycall.app.diagnosis.ProblemReport;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.CallSetup;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.SafetyCode;
import org.steadycall.transport.rtp.clock.NtpClock;
import org.steadycall.transport.rtp.clock.NtpServer;

/** Joins one call to the phone's devices, files and tuning. */
final class CallWiring implements Call.Owner {
  private final CallControl.Parts parts;
  private final Consumer<PhoneEvent> events;
  private final Viewers viewers;
  private final boolean test;
  private final Optional<NtpServer> ntpServer;
  private final Call call;

  /** One for all connections, which share an emulated link. */
  private @Nullable NtpClock clock;

  private boolean feeding;

  CallWiring(
      CallControl.Parts parts,
      SafetyCode safetyCode,
      Optional<NtpServer> ntpServer,
      boolean test,
      Consumer<PhoneEvent> events) {
    this.parts = parts;
    this.events = events;
    this.test = test;
    this.ntpServer = ntpServer;
    PhoneOptions options = parts.options();
    viewers = new Viewers(options);
    call =
        new Call(
            new Call.Parts(
                parts.thread(), options.user(), parts.book(), parts.endpoint(), safetyCode),
            new Call.Terms(
                options.company().most(),
                options.devices().largest(),
                options.trial().script().limits(),
                options.errands(),
                test),
            this);
  }

  Call call() {
    return call;
  }

  void setWindowTiles(Map<Integer, PictureSize> tiles) {
    viewers.setWindow(tiles);
    call.setTiles(viewers.tiles());
  }

  @Override
  public CallSetup setupFor(CallListener listener) {
    clock = clock != null ? clock : startClock();
    Tuner tuner = parts.tuner();
    return new CallSetup(
        tuner.tuning().parameters(),
        clock,
        tuner.wayOut(),
        tuner.wayIn(),
        listener,
        Optional.empty());
  }

  private NtpClock startClock() {
    Optional<NtpClock> fromServer =
        ntpServer.flatMap(server -> server.setClock(parts.options().bind()));
    if (ntpServer.isPresent() && fromServer.isEmpty()) {
      parts.thread().notice(new Notice.NoNtpTime(ntpServer.get()));
    }
    return fromServer.orElseGet(
        () -> NtpClock.start().shiftedBy(parts.options().trial().clockError()));
  }

  @Override
  public Trust trustOf(Fingerprint introduced) {
    return parts.trustFor(Optional.empty(), Optional.of(introduced));
  }

  @Override
  public Tuning tuning() {
    return parts.tuner().tuning();
  }

  @Override
  public Change unusualSettings() {
    return parts.tuner().unusualSettings();
  }

  @Override
  public Sample.Heading heading() {
    return new Sample.Heading(
        OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS).toString(),
        ProblemReport.version(),
        parts.tuner().settings(),
        test);
  }

  @Override
  public void onReleased(MediaSink sink) {
    if (!feeding) {
      feeding = true;
      parts.devices().join(sink);
    }
  }

  @Override
  public void onStereo() {
    parts.devices().settle();
  }

  @Override
  public Optional<Notice> whatIsMissing(CallListener.Media media) {
    if (media.video() == CallListener.Video.NONE && media.leftOut().contains("video")) {
      return Optional.of(Notice.Plain.PEER_HAS_NO_VIDEO);
    } else if (!media.voice()
        && (parts.devices().hasMicrophone() || media.leftOut().contains("audio"))) {
      return Optional.of(Notice.Plain.PEER_TAKES_NO_VOICE);
    }
    return media.leftOut().isEmpty()
        ? Optional.empty()
        : Optional.of(Notice.Plain.EXTRA_MEDIA_LEFT_OUT);
  }

  @Override
  public void show(Feed feed, Picture picture, Runnable onDrawn) {
    parts.outputs().add(feed, picture);
    parts.devices().onRemote(feed, picture);
    parts.listener().onRemote(feed, picture, onDrawn);
  }

  @Override
  public void report(PhoneEvent event) {
    events.accept(event);
    if (event instanceof PhoneEvent.Measured measured) {
      parts.outputs().add(measured.sample());
    } else if (event instanceof PhoneEvent.Present present) {
      parts.devices().setPeople(present.people());
      parts.outputs().setPeople(present.people());
      viewers.setPeople(present.people());
      call.setTiles(viewers.tiles());
    } else if (event instanceof PhoneEvent.OwnState own) {
      viewers.setOwn(own.state());
      call.setTiles(viewers.tiles());
    } else if (event instanceof PhoneEvent.Ended) {
      parts.outputs().setPeople(List.of());
    }
  }
}
