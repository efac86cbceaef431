package org.steadycall.app.call;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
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
 * methods may be called from any thread, and return at once; the rest are for the phone's.
 */
public final class Devices {
  private final Executor thread;
  private final PhoneListener listener;
  private final CameraSlot camera;
  private final SoundSlot microphone;
  private final SoundSlot speaker;

  private volatile @Nullable Call call;
  private volatile @Nullable VoiceProcessor cleaner;
  private volatile Optional<Source> showing = Optional.empty();
  private volatile Switches switches = Switches.USUAL;
  private volatile Optional<RingTone> ringTone = Optional.empty();
  private boolean cleaning = true;
  private boolean warm;

  Devices(PhoneOptions options, Executor thread, PhoneListener listener) {
    this.thread = thread;
    this.listener = listener;
    camera = new CameraSlot(options, this::onPicture, this::onCameraEvent);
    microphone = new SoundSlot(Role.MICROPHONE, this::onRecorded, listener::onEvent);
    speaker = new SoundSlot(Role.SPEAKER, this::play, listener::onEvent);
  }

  /** Takes what {@code --camera} takes. With no name, the first webcam, or else the fallback. */
  public void useCamera(Optional<String> name, Optional<Source> fallback) {
    change(() -> camera.choose(name, fallback));
  }

  /** Takes what {@code --mic} and {@code --speaker} take. With no name, the system's default. */
  public void use(Role role, Optional<String> name) {
    change(
        () -> {
          SoundSlot slot = role == Role.MICROPHONE ? microphone : speaker;
          slot.choose(name);
          slot.available().ifPresent(place -> warmUp(role, place));
        });
  }

  /** Turns echo cancellation, noise suppression and gain control on or off. */
  public void setVoiceProcessing(boolean on) {
    change(() -> cleaning = on);
  }

  public void flip(UnaryOperator<Switches> flip) {
    change(() -> set(flip.apply(switches)));
  }

  /** Has the microphone run between calls, for {@link PhoneListener#onLevel}. */
  public void setMetering(boolean on) {
    change(() -> microphone.setWanted(on));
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
    camera.setInCall(true);
    speaker.setInCall(true);
    microphone.setInCall(true);
    settle();
  }

  /** The next call starts with sound and camera on, and no screen shared. */
  void leave() {
    call = null;
    camera.setInCall(false);
    camera.setPatternStandsIn(false);
    speaker.setInCall(false);
    microphone.setInCall(false);
    set(Switches.USUAL);
    settle();
  }

  /** Follows devices that come and go. */
  void check() {
    microphone.check();
    speaker.check();
    settle();
  }

  boolean hasMicrophone() {
    return microphone.running().isPresent();
  }

  void close() {
    camera.close();
    microphone.close();
    speaker.close();
    settle();
  }

  /** Loads what a call's first words would otherwise wait for. */
  private void warmUp(Role role, Place place) {
    if (!warm) {
      warm = true;
      Threads.start("warm-up", VoiceEncoder::warmUp);
    }
    if (role == Role.MICROPHONE && needsCleaning(place)) {
      new VoiceProcessor().close();
    }
  }

  /** A file has no room around it, and so no echo or noise. */
  private boolean needsCleaning(Place place) {
    return cleaning && !(place instanceof Place.SoundFile);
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
      listener.onEvent(new PhoneEvent.Switched(next));
      camera.set(next);
    }
  }

  /** Brings the echo canceller, and what the peer is told, into line with the devices. */
  private void settle() {
    boolean wanted = microphone.running().filter(this::needsCleaning).isPresent();
    VoiceProcessor current = cleaner;
    if (wanted && current == null) {
      cleaning = false; // It stays so if the library fails to load, which is then told only once.
      cleaner = new VoiceProcessor();
      cleaning = true;
    } else if (!wanted && current != null) {
      cleaner = null;
      current.close();
    }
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

  private void onCameraEvent(PhoneEvent event) {
    if (event instanceof PhoneEvent.CameraReady ready) {
      showing = ready.source();
    } else if (event instanceof PhoneEvent.CameraFailed failed) {
      if (switches.sharing()) {
        flip(now -> now.withSharing(false));
        listener.onEvent(new PhoneEvent.Notice(failed.sentence()));
        return;
      }
      showing = Optional.empty();
    }
    listener.onEvent(event);
    thread.execute(this::settle);
  }

  private void onPicture(Picture picture) {
    Content content =
        showing.filter(Source.Screen.class::isInstance).isPresent()
            ? Content.SCREEN
            : Content.CAMERA;
    current().ifPresent(active -> active.offer(picture, content));
    listener.onPreview(picture);
  }

  private void onRecorded(short[] frame) {
    Optional<VoiceProcessor> inUse = Optional.ofNullable(cleaner);
    inUse.ifPresent(it -> it.clean(frame));
    TimeDelta age =
        microphone.latency().plus(inUse.isPresent() ? VoiceProcessor.DELAY : TimeDelta.ZERO);
    if (switches.muted()) {
      Arrays.fill(frame, (short) 0);
    }
    current().ifPresent(active -> active.offer(frame, age));
    listener.onLevel(Pcm.peak(frame));
  }

  private void play(short[] frame) {
    Arrays.fill(frame, (short) 0);
    current()
        .ifPresentOrElse(
            active -> active.play(frame, speaker.latency()),
            () -> ringTone.ifPresent(tone -> tone.fill(frame)));
    Optional.ofNullable(cleaner).ifPresent(it -> it.onPlayed(frame));
  }

  private Optional<Call> current() {
    return Optional.ofNullable(call);
  }
}
