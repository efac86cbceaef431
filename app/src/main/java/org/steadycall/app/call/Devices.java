package org.steadycall.app.call;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.devices.Supervisor;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Playhead;
import org.steadycall.media.Threads;
import org.steadycall.media.camera.Source;
import org.steadycall.media.h264.Content;
import org.steadycall.media.opus.VoiceEncoder;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.sound.Pcm;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;
import org.steadycall.media.sound.VoiceProcessor;
import org.steadycall.transport.events.EndState;

/**
 * The camera, the screen, the microphone and the speaker, and the switches on them. Its public
 * methods may be called from any thread; the rest are for the phone's. None waits for a device.
 */
public final class Devices {
  /** Time for a camera's light to go out and a file to be closed, as the program ends. */
  private static final TimeDelta RELEASE_TIMEOUT = seconds(1);

  private final Executor thread;
  private final PhoneListener listener;
  private final CameraSlot camera;
  private final SoundSlot microphone;
  private final SoundSlot speaker;
  private final VoiceProcessorSlot voiceProcessing;
  private final List<Supervisor> supervisors;
  private volatile @Nullable Call call;
  private volatile Switches switches = Switches.USUAL;
  private volatile Optional<RingTone> ringTone = Optional.empty();
  private Optional<Source> showing = Optional.empty();
  private Switches betweenCalls = Switches.USUAL;
  private boolean inCall;
  private boolean resting;
  private boolean metering;
  private boolean cleaning = true;
  private boolean warm;

  Devices(Hardware hardware, PhoneOptions options, Executor thread, PhoneListener listener) {
    this.thread = thread;
    this.listener = listener;
    camera = new CameraSlot(hardware, options, new CameraOwner());
    microphone = new SoundSlot(Role.MICROPHONE, hardware, new SoundOwner(this::onRecorded));
    speaker = new SoundSlot(Role.SPEAKER, hardware, new SoundOwner(this::play));
    voiceProcessing = new VoiceProcessorSlot(hardware, thread, listener::onEvent);
    supervisors =
        List.of(
            camera.supervisor(),
            microphone.supervisor(),
            speaker.supervisor(),
            voiceProcessing.supervisor());
  }

  /** Takes what {@code --camera} takes. With no name, the first webcam, or else the fallback. */
  public void useCamera(Optional<String> name, Optional<Source> fallback) {
    change(() -> camera.choose(name, fallback));
  }

  /** Takes what {@code --mic} and {@code --speaker} take. With no name, the system's default. */
  public void use(Role role, Optional<String> name) {
    change(() -> (role == Role.MICROPHONE ? microphone : speaker).choose(name));
  }

  /** Turns echo cancellation, noise suppression and gain control on or off. */
  public void setVoiceProcessing(boolean on) {
    change(() -> cleaning = on);
  }

  public void flip(UnaryOperator<Switches> flip) {
    change(
        () -> {
          set(flip.apply(switches));
          betweenCalls = inCall ? betweenCalls : switches;
        });
  }

  /** Has the microphone run between calls, for {@link PhoneListener#onLevel}. */
  public void setMetering(boolean on) {
    change(() -> metering = on);
  }

  /** While nobody is looking, no device runs outside a call. */
  public void setResting(boolean on) {
    change(() -> resting = on);
  }

  public void setRinging(boolean on) {
    change(
        () -> {
          ringTone = on ? Optional.of(new RingTone()) : Optional.empty();
          speaker.setWanted(on);
        });
  }

  /** Until the call is left. */
  void setPatternStandsIn(boolean standsIn) {
    camera.setPatternStandsIn(standsIn);
  }

  void join(Call connected) {
    call = connected;
    setInCall(true);
    settle();
  }

  /** Nothing more goes to the call or comes from it, though it may take a moment to end. */
  void cutOff() {
    call = null;
  }

  /** What was switched in the call is put back as it was before. */
  void leave() {
    cutOff();
    camera.setPatternStandsIn(false);
    setInCall(false);
    set(betweenCalls);
    settle();
  }

  /** To be called at the hardware's check interval. */
  void check() {
    supervisors.forEach(Supervisor::check);
  }

  boolean hasMicrophone() {
    return microphone.isThere();
  }

  void close() {
    supervisors.forEach(supervisor -> supervisor.want(Optional.empty()));
    Timestamp deadline = Threads.now().plus(RELEASE_TIMEOUT);
    supervisors.forEach(supervisor -> supervisor.awaitRelease(deadline));
  }

  private void setInCall(boolean inCall) {
    this.inCall = inCall;
    var playhead = new Playhead();
    camera.setInCall(inCall, playhead);
    speaker.setInCall(inCall, playhead);
    microphone.setInCall(inCall, playhead);
  }

  private void change(Runnable change) {
    thread.execute(
        () -> {
          change.run();
          settle();
        });
  }

  private void set(Switches next) {
    if (!next.equals(switches)) {
      switches = next;
      camera.set(forCamera());
      listener.onEvent(new PhoneEvent.Switched(next));
    }
  }

  private boolean isResting() {
    return resting && !inCall;
  }

  private Switches forCamera() {
    return isResting() ? switches.withCameraOff(true) : switches;
  }

  /** Brings the devices, the echo canceller and what the peer is told into line with each other. */
  private void settle() {
    camera.set(forCamera());
    microphone.setWanted(metering && !resting && !switches.muted());
    if (!warm && (microphone.chosen().isPresent() || speaker.chosen().isPresent())) {
      warm = true;
      Threads.start("warm-up", VoiceEncoder::warmUp);
    }
    // A file has no room around it, and so no echo or noise.
    voiceProcessing.setWanted(
        cleaning
            && !isResting()
            && microphone
                .chosen()
                .filter(place -> !(place instanceof Place.SoundFile))
                .isPresent());
    EndState.Picture picture =
        showing
            .map(
                source ->
                    source instanceof Source.Screen
                        ? EndState.Picture.SCREEN
                        : EndState.Picture.CAMERA)
            .orElse(EndState.Picture.OFF);
    current()
        .ifPresent(
            active ->
                active
                    .peer()
                    .setState(new EndState(switches.muted() || !hasMicrophone(), picture)));
  }

  private void onRecorded(short[] frame, TimeDelta latency) {
    boolean recordedMuted = switches.muted();
    boolean cleaned = voiceProcessing.use(processor -> processor.clean(frame));
    TimeDelta age = latency.plus(cleaned ? VoiceProcessor.DELAY : TimeDelta.ZERO);
    if (recordedMuted || switches.muted()) {
      Arrays.fill(frame, (short) 0);
    }
    current().ifPresent(active -> active.offer(frame, age));
    listener.onLevel(Pcm.peak(frame));
  }

  private void play(short[] frame, TimeDelta latency) {
    Arrays.fill(frame, (short) 0);
    current()
        .ifPresentOrElse(
            active -> active.play(frame, latency),
            () -> ringTone.ifPresent(tone -> tone.fill(frame)));
    voiceProcessing.use(processor -> processor.onPlayed(frame));
  }

  private Optional<Call> current() {
    return Optional.ofNullable(call);
  }

  private final class CameraOwner implements CameraSlot.Owner {
    @Override
    public void execute(Runnable task) {
      thread.execute(task);
    }

    @Override
    public void onPicture(Picture picture, Source source) {
      Content content = source instanceof Source.Screen ? Content.SCREEN : Content.CAMERA;
      current().ifPresent(active -> active.offer(picture, content));
      listener.onPreview(picture);
    }

    @Override
    public void onSharingFailed(String sentence) {
      set(switches.withSharing(false));
      listener.onEvent(new PhoneEvent.Notice(sentence));
    }

    @Override
    public void report(PhoneEvent event) {
      if (event instanceof PhoneEvent.CameraReady ready) {
        showing = ready.source();
      } else if (event instanceof PhoneEvent.Impaired) {
        showing = Optional.empty();
      }
      settle();
      listener.onEvent(event);
    }
  }

  private final class SoundOwner implements SoundSlot.Owner {
    private final BiConsumer<short[], TimeDelta> frames;

    SoundOwner(BiConsumer<short[], TimeDelta> frames) {
      this.frames = frames;
    }

    @Override
    public void execute(Runnable task) {
      thread.execute(task);
    }

    @Override
    public void onFrame(short[] frame, TimeDelta latency) {
      frames.accept(frame, latency);
    }

    @Override
    public void onChanged() {
      settle();
    }

    @Override
    public void report(PhoneEvent event) {
      listener.onEvent(event);
    }
  }
}
