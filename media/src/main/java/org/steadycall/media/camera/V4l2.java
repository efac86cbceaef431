package org.steadycall.media.camera;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.steadycall.media.MediaException;
import org.steadycall.media.picture.PictureSize;

/** Cameras on Linux. */
record V4l2(Driver.Tool ffmpeg) implements Driver {
  private static final Pattern DEVICE = Pattern.compile("^[* ] (/dev/\\S+) \\[(.*)\\]");
  private static final Pattern FORMAT =
      Pattern.compile("(Raw|Compressed)\\s*:\\s*(\\S+) :.* :(.*)");
  private static final Pattern SIZE = Pattern.compile(" (?<width>\\d+)x(?<height>\\d+)");

  /** FFmpeg lists no frame rates here. A USB 2 camera moves about this many raw pixels a second. */
  private static final double RAW_PIXEL_RATE = 12e6;

  @Override
  public List<Source.Device> devices() {
    return Driver.matches(DEVICE, ffmpeg.run("-sources", "v4l2"))
        .map(match -> new Source.Device(match.group(1), match.group(2).strip()))
        .sorted(
            Comparator.comparingInt((Source.Device device) -> device.id().length())
                .thenComparing(Source.Device::id))
        .toList();
  }

  @Override
  public Input screen() {
    String display = System.getenv("DISPLAY");
    // Under Wayland, X11 would show only the windows of older programs, or black.
    if (display == null || "wayland".equals(System.getenv("XDG_SESSION_TYPE"))) {
      throw new MediaException("The screen can be shared only from an X11 desktop.");
    }
    return new Input("x11grab", display, Driver.screenRate());
  }

  @Override
  public List<Mode> modes(Source.Device device) {
    return Driver.matches(
            FORMAT, ffmpeg.run("-f", "v4l2", "-list_formats", "all", "-i", device.id()))
        .filter(format -> !format.group(2).equals("Unsupported"))
        .flatMap(V4l2::modesOf)
        .toList();
  }

  private static Stream<Mode> modesOf(Matcher format) {
    boolean compressed = format.group(1).equals("Compressed");
    var modes = Stream.<Mode>builder();
    for (Matcher match = SIZE.matcher(format.group(3)); match.find(); ) {
      PictureSize size = Driver.size(match);
      double fps =
          compressed ? Mode.WANTED_FPS : Math.min(Mode.WANTED_FPS, RAW_PIXEL_RATE / size.pixels());
      modes.add(new Mode(format.group(2), compressed, size, fps));
    }
    return modes.build();
  }

  @Override
  public Input input(Source.Device device, Optional<Mode> mode) {
    Map<String, String> options = Driver.sizeAndRate(mode);
    // The mode's rate is only a guess, and the kernel picks the nearest to what is asked.
    options.put("framerate", String.valueOf(Mode.WANTED_FPS));
    mode.ifPresent(chosen -> options.put("input_format", chosen.format()));
    return new Input("v4l2", device.id(), options);
  }
}
