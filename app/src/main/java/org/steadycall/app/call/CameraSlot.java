package org.steadycall.app.call;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.settings.UserException;
import org.steadycall.media.MediaException;
import org.steadycall.media.camera.Camera;
import org.steadycall.media.camera.Cameras;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/**
 * The camera that is chosen, and whether it or the screen runs. Use it on the phone's thread only.
 */
final class CameraSlot implements AutoCloseable {
  private final PhoneOptions options;
  private final Consumer<Picture> sink;
  private final Consumer<PhoneEvent> events;
  private Optional<Source> chosen = Optional.empty();
  private Switches switches = Switches.USUAL;
  private @Nullable Camera camera;
  private boolean inCall;
  private boolean patternStandsIn;

  /** Both consumers are also called on the camera's thread. */
  CameraSlot(PhoneOptions options, Consumer<Picture> sink, Consumer<PhoneEvent> events) {
    this.options = options;
    this.sink = sink;
    this.events = events;
  }

  /** Takes what {@code --camera} takes. With no name, the first webcam, or else the fallback. */
  void choose(Optional<String> name, Optional<Source> fallback) {
    close();
    try {
      chosen =
          name.isEmpty()
              ? firstWebcam().or(() -> fallback)
              : name.filter(given -> !given.equals("none")).map(Cameras::find);
    } catch (MediaException e) {
      chosen = Optional.empty();
      report(e);
      return;
    }
    if (name.isEmpty() && chosen.isEmpty()) {
      events.accept(
          new PhoneEvent.Notice("No camera was found, so the other side will not see you."));
    }
    restart();
  }

  /** A camera that is off is let go, so that its light goes out. */
  void set(Switches next) {
    Optional<Source> before = source();
    switches = next;
    restartIfNot(before);
  }

  /** Whether the test pattern runs while no camera is chosen. */
  void setPatternStandsIn(boolean standsIn) {
    Optional<Source> before = source();
    patternStandsIn = standsIn;
    restartIfNot(before);
  }

  private void restartIfNot(Optional<Source> before) {
    if (!source().equals(before)) {
      restart();
    }
  }

  /** A pipe runs only in a call, so that its writer can start the clock when it is opened. */
  void setInCall(boolean inCall) {
    this.inCall = inCall;
    if (isPipe()) {
      restart();
    }
  }

  private Optional<Source> source() {
    return switches.sharing()
        ? Optional.of(new Source.Screen())
        : chosen
            .or(() -> Optional.<Source>of(new Source.TestPattern()).filter(any -> patternStandsIn))
            .filter(any -> !switches.cameraOff());
  }

  private void restart() {
    close();
    Optional<Source> source = source();
    if (source.isEmpty() || (isPipe() && !inCall)) {
      events.accept(new PhoneEvent.CameraReady(source));
    } else {
      PictureSize wanted =
          source.get() instanceof Source.TestPattern ? options.size() : options.largest();
      camera = new Camera(source.get(), wanted, new Relay(source.get()));
    }
  }

  private static Optional<Source> firstWebcam() {
    return Cameras.list().stream().findFirst().map(Source.class::cast);
  }

  private void report(MediaException failure) {
    events.accept(new PhoneEvent.CameraFailed(UserException.sentenceFor(failure)));
  }

  private boolean isPipe() {
    return source().filter(Source.Pipe.class::isInstance).isPresent();
  }

  @Override
  public void close() {
    if (camera != null) {
      camera.close();
      camera = null;
    }
  }

  private final class Relay implements Camera.Listener {
    private final Source running;
    private boolean announced;

    Relay(Source running) {
      this.running = running;
    }

    @Override
    public void onPicture(Picture picture) {
      if (!announced) {
        announced = true;
        events.accept(new PhoneEvent.CameraReady(Optional.of(running)));
      }
      sink.accept(picture);
    }

    @Override
    public void onEnded() {
      events.accept(new PhoneEvent.Notice("The " + running.title() + " has ended."));
      events.accept(new PhoneEvent.CameraReady(Optional.empty()));
    }

    @Override
    public void onFailure(MediaException failure) {
      report(failure);
    }
  }
}
