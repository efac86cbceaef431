package org.steadycall.app.devices;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import org.steadycall.app.events.Impairment;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.settings.Background;
import org.steadycall.media.Playhead;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/** The camera that is chosen, and whether it runs. Use it on the phone's thread only. */
final class CameraSlot implements Supervisor.Listener {
  /** What the slot tells the phone. */
  interface Owner extends Executor {
    /** Called on the camera's thread, which lends the picture. */
    void onPicture(Picture picture, Source source);

    void report(PhoneEvent event);
  }

  /** A webcam that was found with no name is looked for again by its own, and no other is taken. */
  private record Choice(
      Optional<String> name, Optional<Source> fallback, AtomicReference<Optional<String>> found) {}

  /** What a file is played by, and a pipe waits for. */
  private record Timing(Playhead playhead, boolean inCall) {}

  private final Hardware hardware;
  private final DeviceOptions options;
  private final Owner owner;
  private final Supervisor supervisor;
  private final Impairment impairment;
  private Optional<Choice> choice = Optional.empty();
  private boolean cameraOn;

  private Timing timing = new Timing(new Playhead(), false);
  private Timing timingInUse = timing;
  private Optional<Source> opened = Optional.empty();
  private boolean missing;
  private boolean patternStandsIn;
  private volatile boolean idle;
  private volatile Optional<Background> background = Optional.empty();

  CameraSlot(Hardware hardware, DeviceOptions options, Owner owner) {
    this.hardware = hardware;
    this.options = options;
    this.owner = owner;
    supervisor = new Supervisor("camera", owner, hardware.checkInterval(), this);
    impairment = new Impairment(PhoneEvent.Part.CAMERA, owner::report);
  }

  Supervisor supervisor() {
    return supervisor;
  }

  /** Takes what {@code --camera} takes. With no name, the first webcam, or else the fallback. */
  void choose(Optional<String> name, Optional<Source> fallback) {
    choice =
        Optional.of(new Choice(name, fallback, new AtomicReference<>(name)))
            .filter(any -> !name.equals(Optional.of("none")));
    missing = false;
    opened = Optional.empty();
    if (!update() && job().isEmpty()) {
      owner.report(new PhoneEvent.CameraReady(Optional.empty()));
    }
  }

  /** A camera that is off is let go, so that its light goes out. */
  void follow(SendPolicy policy) {
    if (policy.opensCamera() != cameraOn) {
      cameraOn = policy.opensCamera();

      update();
    }
  }

  void setBackground(Optional<Background> background) {
    this.background = background;
  }

  /** An idle camera gives fewer and smaller pictures. */
  void setIdle(boolean idle) {
    this.idle = idle;
  }

  /** Whether the test pattern runs while there is no camera. */
  void setPatternStandsIn(boolean standsIn) {
    patternStandsIn = standsIn;
    update();
  }

  /** A file starts over with each call. A pipe runs only in one, so that its writer can time it. */
  void setInCall(boolean inCall, Playhead playhead) {
    timing = new Timing(playhead, inCall);
    update();
  }

  private boolean update() {
    // A webcam cares nothing for calls, and would take seconds to start again.
    boolean live =
        opened
            .map(source -> !(source instanceof Source.VideoFile || source instanceof Source.Pipe))
            .orElse(false);
    timingInUse = live ? timingInUse : timing;
    Optional<Supervisor.Job> job = job();
    if (!supervisor.want(job)) {
      return false;
    }
    opened = Optional.empty();
    impairment.end(false);
    if (job.isEmpty() || (missing && job.get() instanceof FindAndShow)) {
      owner.report(new PhoneEvent.CameraReady(Optional.empty()));
    }
    return true;
  }

  private Optional<Supervisor.Job> job() {
    if (!cameraOn) {
      return Optional.empty();
    } else if (patternStandsIn && (missing || choice.isEmpty())) {
      return Optional.of(new Show(this, new Source.TestPattern()));
    }
    return choice.map(chosen -> new FindAndShow(this, chosen, timingInUse));
  }

  @Override
  public void onFlowing() {
    impairment.end(true);
    owner.report(new PhoneEvent.CameraReady(opened));
  }

  @Override
  public void onSilent() {
    impairment.tell(new Notice.NoPicture(opened), false);
  }

  @Override
  public void onFailed(Throwable failure) {
    missing = opened.isEmpty();
    impairment.tell(
        Notice.of(failure), !impairment.isPresent() && choice.flatMap(Choice::name).isPresent());
    update();
  }

  private void onNoWebcam() {
    if (!missing) {
      missing = true;
      owner.report(new PhoneEvent.Remark(Notice.Plain.NO_CAMERA));
      owner.report(new PhoneEvent.CameraReady(Optional.empty()));
      update();
    }
  }

  /** For the camera's thread. */
  private void film(Source source, Playhead playhead, Lease lease) {
    lease.tell(() -> opened = Optional.of(source));
    lease.expectStart(
        source instanceof Source.VideoFile || source instanceof Source.TestPattern
            ? Lease.Silence.IGNORE
            : source instanceof Source.Pipe ? Lease.Silence.REPORT : Lease.Silence.REOPEN);
    PictureSize wanted =
        source instanceof Source.TestPattern ? options.patternSize() : options.largest();
    try (var filter = new BackgroundFilter(hardware)) {
      hardware.film(
          source,
          new Demand(wanted, () -> idle),
          playhead,
          lease::isOver,
          picture -> pass(picture, source, filter, lease));
    }
    lease.tell(
        () -> {
          impairment.end(false);
          owner.report(new PhoneEvent.Remark(new Notice.SourceEnded(source)));
          owner.report(new PhoneEvent.CameraReady(Optional.empty()));
        });
  }

  /** A picture is dropped if the background was changed while it was being made. */
  private void pass(Picture picture, Source source, BackgroundFilter filter, Lease lease) {
    Optional<Background> chosen = background;
    try (Picture shown = filter.apply(chosen, picture)) {
      lease.deliver(
          () -> {
            if (chosen.equals(background)) {
              owner.onPicture(shown, source);
            }
          });
    }
  }

  private record Show(CameraSlot slot, Source source) implements Supervisor.Job {
    @Override
    public void run(Lease lease) {
      slot.film(source, new Playhead(), lease);
    }
  }

  private record FindAndShow(CameraSlot slot, Choice choice, Timing timing)
      implements Supervisor.Job {
    /** Looking for cameras starts a program on some systems, so it is done only every so often. */
    private static final int PAUSES_BETWEEN_LOOKS = 5;

    @Override
    public void run(Lease lease) {
      Optional<Source> source = find();
      for (int pauses = 1; source.isEmpty() && !lease.isOver(); pauses++) {
        lease.tell(slot::onNoWebcam);
        lease.expectStart(Lease.Silence.REOPEN);
        lease.pause();
        source = pauses % PAUSES_BETWEEN_LOOKS == 0 ? find() : source;
      }
      source.ifPresent(found -> show(found, lease));
    }

    private void show(Source source, Lease lease) {
      lease.tell(() -> slot.missing = false);
      if (source instanceof Source.Pipe && !timing.inCall()) {
        lease.tell(() -> slot.owner.report(new PhoneEvent.CameraReady(Optional.of(source))));
      } else if (!lease.isOver()) {
        slot.film(source, timing.playhead(), lease);
      }
    }

    private Optional<Source> find() {
      Optional<String> name = requireNonNull(choice.found().get());
      if (name.isPresent()) {
        return name.map(slot.hardware::findCamera);
      }
      Optional<Source.Device> first = slot.hardware.cameras().stream().findFirst();
      choice.found().set(first.map(Source.Device::name));
      return first.map(Source.class::cast).or(choice::fallback);
    }
  }
}
