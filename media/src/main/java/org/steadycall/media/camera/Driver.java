package org.steadycall.media.camera;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.steadycall.media.OperatingSystem;
import org.steadycall.media.desktop.MacPermissions;
import org.steadycall.media.picture.PictureSize;

/**
 * A platform's camera interface. FFmpeg tells of devices and modes only in its log, so on Windows
 * and macOS the bundled {@code ffmpeg} is run, and what it prints is read.
 */
sealed interface Driver permits V4l2, DirectShow, AvFoundation {
  /** Runs {@code ffmpeg} with these arguments, and returns the lines that it printed. */
  interface Tool {
    List<String> run(String... arguments);
  }

  static Driver forThisMachine() {
    return switch (OperatingSystem.current()) {
      case LINUX -> new V4l2(Path.of("/dev"), Ioctl::ofKernel);
      case WINDOWS -> new DirectShow(new FfmpegTool());
      case MACOS -> new AvFoundation(new FfmpegTool(), MacPermissions.ofThisMachine());
    };
  }

  List<Source.Device> devices();

  /** Empty where the device does not say. */
  List<Mode> modes(Source.Device device);

  /** Without a mode, the device keeps its own. */
  Input input(Source.Device device, Optional<Mode> mode);

  /** The options that all three platforms spell alike. */
  static Map<String, String> sizeAndRate(Optional<Mode> mode) {
    var options = new HashMap<String, String>();
    options.put("framerate", String.valueOf(mode.map(Mode::fps).orElse(Mode.WANTED_FPS)));
    mode.ifPresent(chosen -> options.put("video_size", chosen.size().toString()));
    return options;
  }

  static Stream<Matcher> matches(Pattern pattern, List<String> lines) {
    return lines.stream().map(pattern::matcher).filter(Matcher::find);
  }

  static PictureSize size(Matcher match) {
    return new PictureSize(
        Integer.parseInt(match.group("width")), Integer.parseInt(match.group("height")));
  }
}
