package org.steadycall.media.camera;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.steadycall.media.desktop.MacPermissions;

/** Cameras on macOS. */
record AvFoundation(Driver.Tool ffmpeg, MacPermissions permissions) implements Driver {
  private static final Pattern DEVICE = Pattern.compile("\\] \\[(\\d+)\\] (?!Capture screen)(.+)");
  private static final Pattern MODE =
      Pattern.compile("(?<width>\\d+)x(?<height>\\d+)@\\[[\\d.]+ (?<fps>[\\d.]+)\\]fps");

  @Override
  public List<Source.Device> devices() {
    List<String> video =
        ffmpeg.run("-f", "avfoundation", "-list_devices", "true", "-i", "").stream()
            .takeWhile(line -> !line.contains("audio devices"))
            .toList();
    return Driver.matches(DEVICE, video)
        .map(match -> new Source.Device(match.group(1), match.group(2)))
        .toList();
  }

  /**
   * The modes are printed only in answer to one that the camera lacks. FFmpeg takes each at its top
   * rate.
   */
  @Override
  public List<Mode> modes(Source.Device device) {
    permissions.checkCamera();
    return Driver.matches(
            MODE,
            ffmpeg.run("-f", "avfoundation", "-video_size", "2x2", "-i", device.id() + ":none"))
        .map(
            match ->
                new Mode("nv12", false, Driver.size(match), Double.parseDouble(match.group("fps"))))
        .toList();
  }

  @Override
  public Input input(Source.Device device, Optional<Mode> mode) {
    Map<String, String> options = Driver.sizeAndRate(mode);
    options.put("pixel_format", "nv12");
    return new Input("avfoundation", device.id() + ":none", options);
  }
}
