package org.steadycall.media.camera;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.steadycall.media.MediaException;

/** Finds the source that a user means. */
public final class Cameras {
  private Cameras() {}

  public static List<Source.Device> list() {
    return Driver.forThisMachine().devices();
  }

  /** What a camera offers, in words for a report. */
  public static List<String> modes(Source.Device camera) {
    var fastest = new LinkedHashMap<String, Long>();
    for (Mode mode : Driver.forThisMachine().modes(camera)) {
      fastest.merge(mode.format() + " " + mode.size(), Math.round(mode.fps()), Math::max);
    }
    return fastest.entrySet().stream()
        .map(mode -> mode.getKey() + " at up to " + mode.getValue() + " fps")
        .toList();
  }

  /**
   * Takes {@code pattern}, {@code screen}, a path, or a camera's id, its name or a part that only
   * it has.
   */
  public static Source find(String name) {
    return find(name, Cameras::list);
  }

  static Source find(String name, Supplier<List<Source.Device>> devices) {
    if (name.equals("pattern")) {
      return new Source.TestPattern();
    }
    return atPath(name)
        .orElseGet(() -> name.equals("screen") ? new Source.Screen() : named(name, devices.get()));
  }

  private static Optional<Source> atPath(String name) {
    try {
      Path path = Path.of(name);
      var file = Files.readAttributes(path, BasicFileAttributes.class);
      if (file.isRegularFile()) {
        return Optional.of(new Source.VideoFile(path));
      }
      if (file.isDirectory()) {
        return Optional.empty();
      }
      return Optional.of(
          isCharacterDevice(path) ? new Source.Device(name, name) : new Source.Pipe(path));
    } catch (IOException | InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  private static boolean isCharacterDevice(Path path) throws IOException {
    int typeBits = 0170000;
    int characterDevice = 0020000;
    return path.getFileSystem().supportedFileAttributeViews().contains("unix")
        && ((int) Files.getAttribute(path, "unix:mode") & typeBits) == characterDevice;
  }

  private static Source named(String name, List<Source.Device> devices) {
    for (Source.Device device : devices) {
      if (device.id().equals(name) || device.name().equalsIgnoreCase(name)) {
        return device;
      }
    }
    String part = name.toLowerCase(Locale.ROOT);
    var matches =
        devices.stream()
            .filter(device -> device.name().toLowerCase(Locale.ROOT).contains(part))
            .toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    String problem =
        matches.isEmpty() ? "There is no camera or file" : "There is more than one camera";
    throw new MediaException(
        "%s called \"%s\"; run \"steadycall devices\" to list the cameras."
            .formatted(problem, name));
  }
}
