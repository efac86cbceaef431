package org.steadycall.app.devices;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.events.Impairment;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.files.OutputFile;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Playhead;
import org.steadycall.media.Urgency;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;
import org.steadycall.media.sound.SoundDevices;
import org.steadycall.media.sound.SoundStream;

/**
 * The microphone or the speaker that is chosen. It runs in a call or when it is wanted. Use it on
 * the phone's thread only.
 */
final class SoundSlot implements Supervisor.Listener {
  /** What the slot tells the phone. */
  interface Owner extends Executor {
    /** Called on the device's thread, which lends the frame. */
    void onFrame(short[] frame, TimeDelta latency);

    /** Whether there is sound has changed, or where it comes from. */
    void onChanged();

    void report(PhoneEvent event);
  }

  private final Role role;
  private final Hardware hardware;
  private final Owner owner;
  private final Supervisor supervisor;
  private final Impairment impairment;

  /** The name that is still being looked for. */
  private Optional<Find> finding = Optional.empty();

  private Optional<Place> chosen = Optional.empty();

  /** The speaker's file, if it is one. Every call of a run adds to it. */
  private volatile Optional<OutputFile> output = Optional.empty();

  private final Channels fileChannels;
  private Channels channels = Channels.MONO;
  private boolean insisted;
  private Playhead playhead = new Playhead();
  private boolean inCall;
  private boolean needed;
  private boolean missing;
  private Optional<Notice> remark = Optional.empty();

  /** {@code fileChannels} are those of a WAV file that is written, which cannot change. */
  SoundSlot(Role role, Hardware hardware, Channels fileChannels, Owner owner) {
    this.fileChannels = fileChannels;
    this.role = role;
    this.hardware = hardware;
    this.owner = owner;
    supervisor = new Supervisor(role.toString(), owner, hardware.checkInterval(), this);
    impairment = new Impairment(PhoneEvent.Part.of(role), owner::report);
  }

  Supervisor supervisor() {
    return supervisor;
  }

  /** Takes what {@code --mic} and {@code --speaker} take. With no name, the system's default. */
  void choose(Optional<String> name) {
    insisted = name.isPresent();
    if (name.equals(Optional.of("none"))) {
      onFound(Optional.empty());
    } else {
      finding = Optional.of(new Find(this, name.orElse("default")));
      update();
    }
  }

  void setInCall(boolean inCall, Playhead playhead) {
    this.inCall = inCall;
    this.playhead = playhead;
    update();
  }

  /** Has it run outside a call too, unless it is a file to be written or a pipe. */
  void setWanted(boolean wanted) {
    if (wanted != needed) {
      needed = wanted;
      update();
    }
  }

  /** A device is opened anew for it. */
  void setChannels(Channels next) {
    if (next != channels) {
      channels = next;
      update();
    }
  }

  Optional<Place> chosen() {
    return chosen;
  }

  /** One that is only still starting counts as there. */
  boolean isThere() {
    return finding.isPresent() || (chosen.isPresent() && !missing && !impairment.isPresent());
  }

  private void update() {
    Optional<Supervisor.Job> job =
        finding
            .map(Supervisor.Job.class::cast)
            .or(
                () ->
                    chosen
                        .filter(place -> inCall || needed)
                        .map(
                            place ->
                                new Use(
                                    this,
                                    place,
                                    role == Role.SPEAKER && place instanceof Place.SoundFile
                                        ? fileChannels
                                        : channels,
                                    insisted,
                                    playhead,
                                    inCall)));
    if (supervisor.want(job)) {
      missing = false;
      remark = Optional.empty();
      impairment.end(false);
    }
    owner.onChanged();
  }

  private void onFound(Optional<Place> place) {
    finding = Optional.empty();
    chosen = place;
    output =
        place
            .filter(found -> role == Role.SPEAKER)
            .flatMap(SoundSlot::pathOf)
            .map(
                path ->
                    new OutputFile(
                        path,
                        earlier ->
                            owner.report(new PhoneEvent.Remark(new Notice.SetAside(earlier)))));
    owner.report(new PhoneEvent.SoundChosen(role, place));
    update();
  }

  private static Optional<Path> pathOf(Place place) {
    return place instanceof Place.SoundFile file ? Optional.of(file.path()) : Optional.empty();
  }

  private void onRouted(SoundRoute route, Place wanted) {
    missing = route.place().isEmpty();
    if (missing) {
      impairment.end(false);
    }
    Optional<Notice> next = route.remark(role, wanted);
    if (inCall && !next.equals(remark)) {
      next.map(PhoneEvent.Remark::new).ifPresent(owner::report);
    }
    remark = next;
    owner.onChanged();
  }

  @Override
  public void onFlowing() {
    impairment.end(true);
    owner.onChanged();
  }

  @Override
  public void onSilent() {
    fail(new Notice.SoundDeviceSilent(role));
  }

  @Override
  public void onFailed(Throwable failure) {
    fail(Notice.of(failure));
  }

  private void fail(Notice why) {
    if (finding.isPresent()) {
      String name = finding.get().name();
      owner.report(new PhoneEvent.Trouble(why));
      onFound(Optional.of(new Place.Device(name, name))); // It may yet be plugged in.
    } else {
      impairment.tell(why, chosen.filter(Place.SoundFile.class::isInstance).isPresent());
      owner.onChanged();
    }
  }

  private record Find(SoundSlot slot, String name) implements Supervisor.Job {
    @Override
    public void run(Lease lease) {
      Place place = SoundDevices.find(slot.role, name, slot.hardware.sound());
      pathOf(place)
          .filter(path -> slot.role == Role.SPEAKER)
          .ifPresent(path -> OutputFile.requireWritable(path, "sound"));
      lease.tell(() -> slot.onFound(Optional.of(place)));
    }
  }

  /** Runs a file, or follows devices that come and go. */
  private record Use(
      SoundSlot slot,
      Place wanted,
      Channels channels,
      boolean insisted,
      Playhead playhead,
      boolean inCall)
      implements Supervisor.Job {
    @Override
    public void run(Lease lease) {
      Urgency.raise();
      var frames = new Frames(slot.owner, lease);
      if (wanted instanceof Place.SoundFile file) {
        useFile(file, frames, lease);
        return;
      }
      while (!lease.isOver()) {
        lease.expectStart(Lease.Silence.REOPEN);
        SoundRoute route = route();
        lease.tell(() -> slot.onRouted(route, wanted));
        if (route.place().isEmpty() || lease.isOver()) {
          lease.pause();
          continue;
        }
        try (SoundStream stream =
            slot.hardware.sound().open(slot.role, route.place().get(), channels, frames)) {
          frames.stream = stream;
          do {
            lease.pause();
          } while (!lease.isOver() && route.equals(route()));
        }
      }
    }

    private void useFile(Place.SoundFile file, Frames frames, Lease lease) {
      lease.expectStart(Lease.Silence.IGNORE);
      if (inCall || (slot.role == Role.MICROPHONE && Files.isRegularFile(file.path()))) {
        slot.output.ifPresent(OutputFile::claim);
        try (var stream =
            SoundStream.ofFile(
                slot.role,
                file,
                channels,
                playhead,
                frames,
                failure -> lease.tell(() -> slot.onFailed(failure)))) {
          lease.awaitEnd();
        }
      }
    }

    private SoundRoute route() {
      return SoundRoute.to(wanted, insisted, slot.hardware.sound().list(slot.role));
    }
  }

  private static final class Frames implements Consumer<short[]> {
    private final Owner owner;
    private final Lease lease;
    volatile @Nullable SoundStream stream;

    Frames(Owner owner, Lease lease) {
      this.owner = owner;
      this.lease = lease;
    }

    @Override
    public void accept(short[] frame) {
      SoundStream open = stream;
      lease.deliver(() -> owner.onFrame(frame, open == null ? TimeDelta.ZERO : open.latency()));
      if (lease.isOver()) {
        // A speaker that has yet to be closed would play its last frame over and over.
        Arrays.fill(frame, (short) 0);
      }
    }
  }
}
