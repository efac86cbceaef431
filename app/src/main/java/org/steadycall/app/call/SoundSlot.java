package org.steadycall.app.call;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.settings.UserException;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.MediaException;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;
import org.steadycall.media.sound.SoundDevices;
import org.steadycall.media.sound.SoundStream;

/**
 * The microphone or the speaker that is chosen. It runs in a call or when it is wanted, and while a
 * chosen device is unplugged the system's default stands in. Use it on the phone's thread only.
 */
final class SoundSlot implements AutoCloseable {
  private final Role role;
  private final Consumer<short[]> frames;
  private final Consumer<PhoneEvent> events;

  /** Empty for none. */
  private Optional<Place> chosen = Optional.empty();

  /** Whether the user asked for the default, and so trusts whatever that is. */
  private boolean insisted;

  private volatile Optional<Place> running = Optional.empty();
  private volatile @Nullable SoundStream stream;
  private volatile boolean beating;
  private boolean inCall;
  private boolean needed;
  private String complaint = "";

  /** Both consumers are also called on the device's thread. */
  SoundSlot(Role role, Consumer<short[]> frames, Consumer<PhoneEvent> events) {
    this.role = role;
    this.frames = frames;
    this.events = events;
  }

  /** Takes what {@code --mic} and {@code --speaker} take. With no name, the system's default. */
  void choose(Optional<String> name) {
    close();
    insisted = name.isPresent();
    try {
      chosen =
          name.orElse("default").equals("none")
              ? Optional.empty()
              : Optional.of(SoundDevices.find(role, name.orElse("default")));
    } catch (MediaException e) {
      chosen = name.map(absent -> new Place.Device(absent, absent)); // It may yet be plugged in.
      report(e);
    }
    events.accept(new PhoneEvent.SoundChosen(role, chosen));
    complaint = "";
    check();
  }

  void setInCall(boolean inCall) {
    this.inCall = inCall;
    close();
    complaint = "";
    check();
  }

  /** Has it run outside a call too, unless it is a file to be written or a pipe. */
  void setWanted(boolean wanted) {
    needed = wanted;
    if (!inCall) {
      setInCall(false);
    }
  }

  private boolean runsAnyway(Place place) {
    return needed
        && (!(place instanceof Place.SoundFile file)
            || (role == Role.MICROPHONE && Files.isRegularFile(file.path())));
  }

  Optional<Place> running() {
    return running;
  }

  /** May be called from any thread. */
  TimeDelta latency() {
    return Optional.ofNullable(stream).map(SoundStream::latency).orElse(TimeDelta.ZERO);
  }

  /** What a call would use if it began now. */
  Optional<Place> available() {
    return chosen.flatMap(this::best);
  }

  /** Follows devices that come and go. To be called every second or so. */
  void check() {
    if (chosen.filter(place -> inCall || runsAnyway(place)).isEmpty()) {
      return;
    }
    Optional<Place> best = best(chosen.get());
    boolean stalled = stream != null && !beating && !(chosen.get() instanceof Place.SoundFile);
    beating = false;
    if (best.equals(running) && !stalled) {
      complain(best);
      return;
    }
    close();
    try {
      best.ifPresent(this::start);
      complain(best);
    } catch (MediaException e) {
      tell(UserException.sentenceFor(e));
    }
  }

  private Optional<Place> best(Place wanted) {
    if (wanted instanceof Place.SoundFile) {
      return chosen;
    }
    List<Place.Device> devices = SoundDevices.list(role);
    // A device that is plugged in again may come back under another id.
    Optional<Place> found =
        devices.stream()
            .filter(wanted::equals)
            .map(Place.class::cast)
            .findFirst()
            .or(
                () ->
                    devices.stream()
                        .filter(
                            device ->
                                device.label().equals(wanted.label())
                                    || device.id().equals(wanted.label()))
                        .findFirst());
    if (found.isPresent()) {
      chosen = found;
      return found;
    }
    // With no real microphone, PulseAudio's default is a copy of all that the speakers play.
    boolean hasDefault =
        devices.stream()
            .anyMatch(
                device ->
                    !device.isMonitor() || (insisted && wanted instanceof Place.SystemDefault));
    return hasDefault ? Optional.of(new Place.SystemDefault()) : Optional.empty();
  }

  private void start(Place place) {
    stream =
        SoundStream.open(
            role,
            place,
            frame -> {
              beating = true;
              frames.accept(frame);
            },
            this::report);
    running = Optional.of(place);
    beating = true;
  }

  private void complain(Optional<Place> best) {
    if (best.isEmpty()) {
      tell(
          "No "
              + role
              + " was found, so "
              + (role == Role.MICROPHONE
                  ? "the other side will not hear you."
                  : "you will not hear the other side."));
    } else if (!best.equals(chosen)) {
      tell(
          "The "
              + role
              + " \""
              + chosen.orElseThrow().label()
              + "\" is unplugged, so the system's default is in use.");
    } else {
      complaint = "";
    }
  }

  private void tell(String sentence) {
    if (inCall && !sentence.equals(complaint)) {
      complaint = sentence;
      events.accept(new PhoneEvent.Notice(sentence));
    }
  }

  private void report(MediaException failure) {
    events.accept(new PhoneEvent.Trouble(UserException.sentenceFor(failure)));
  }

  @Override
  public void close() {
    if (stream != null) {
      stream.close();
      stream = null;
    }
    running = Optional.empty();
  }
}
