package org.steadycall.media.sound;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.steadycall.media.MediaException;

/** Finds the microphone or speaker that a user means. */
public final class SoundDevices {

  private SoundDevices() {}

  /** Takes {@code default}, a path, or a device's id, its name or a part that only it has. */
  public static Place find(Role role, String name, SoundSystem system) {
    if (name.equalsIgnoreCase("default")) {
      return new Place.SystemDefault();
    }
    Optional<Path> file = asFile(role, name);
    if (file.isPresent()) {
      if (role == Role.MICROPHONE) {
        FileMicrophone.check(new Place.SoundFile(file.get()));
      }
      return new Place.SoundFile(file.get());
    }
    return named(role, name, system.list(role).devices());
  }

  static Place named(Role role, String name, List<Place.Device> devices) {
    List<Place.Device> exact =
        devices.stream()
            .filter(device -> device.id().equals(name) || device.label().equalsIgnoreCase(name))
            .limit(1)
            .toList();
    List<Place.Device> matches =
        exact.isEmpty()
            ? devices.stream()
                .filter(
                    device ->
                        !device.isMonitor()
                            && device
                                .label()
                                .toLowerCase(Locale.ROOT)
                                .contains(name.toLowerCase(Locale.ROOT)))
                .toList()
            : exact;
    if (matches.size() != 1) {
      throw new MediaException(
          "There is %s called \"%s\"; run \"steadycall devices\" to list them."
              .formatted(
                  matches.isEmpty() ? "no " + role + " or file" : "more than one " + role, name));
    }
    return matches.get(0);
  }

  /**
   * A speaker's file need not exist yet. Of files that do, only a WAV or an empty one is taken for
   * it.
   */
  private static Optional<Path> asFile(Role role, String name) {
    try {
      Path path = Path.of(name);
      boolean there = Files.exists(path) && !Files.isDirectory(path);
      boolean writable =
          name.toLowerCase(Locale.ROOT).endsWith(".wav")
              || (there ? !Files.isRegularFile(path) || Files.size(path) == 0 : path.isAbsolute());
      return (role == Role.MICROPHONE ? there : writable) ? Optional.of(path) : Optional.empty();
    } catch (IOException | InvalidPathException notAPath) {
      return Optional.empty();
    }
  }
}
