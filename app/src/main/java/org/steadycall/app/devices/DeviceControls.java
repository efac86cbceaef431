package org.steadycall.app.devices;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.events.Switches;
import org.steadycall.app.settings.Background;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Role;

/**
 * What a user interface may do with the devices. Any thread may call it, and none is kept waiting.
 */
public interface DeviceControls {
  /** Takes what {@code --camera} takes. With no name, the first webcam, or else the fallback. */
  void useCamera(Optional<String> name, Optional<Source> fallback);

  /** Takes what {@code --mic} and {@code --speaker} take. With no name, the system's default. */
  void use(Role role, Optional<String> name);

  /** Turns echo cancellation, noise suppression and gain control on or off. */
  void setVoiceProcessing(boolean on);

  /** It holds for every camera, and not for what is shared. */
  void setBackground(Optional<Background> background);

  void flip(UnaryOperator<Switches> flip);

  /** Records the running call to the file until it ends, or with none stops recording. */
  void record(Optional<Path> file);

  /** Has the microphone run between calls, for {@link PhoneListener#onLevel}. */
  void setMetering(boolean on);

  /** Between calls, the preview slows down while nobody is using the window. */
  void setAttended(boolean on);

  /** While nobody is looking, no device runs outside a call. */
  void setResting(boolean on);

  /**
   * The user has been told that a preview is sent nowhere, so the devices may run between calls.
   */
  void setInformed();

  void setRinging(boolean on);
}
