package org.steadycall.media.camera;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cameras on Windows. */
record DirectShow(Driver.Tool ffmpeg) implements Driver {
  private static final Pattern DEVICE =
      Pattern.compile("^[* ] (@\\S.*?) \\[(.*)\\] \\(.*video.*\\)");
  private static final Pattern MODE =
      Pattern.compile(
          "(vcodec|pixel_format)=(\\S+).* max s=(?<width>\\d+)x(?<height>\\d+) fps=(?<fps>[\\d.]+)");
  private static final Pattern MIN_FPS = Pattern.compile(" min s=\\S+ fps=([\\d.]+)");

  @Override
  public List<Source.Device> devices() {
    return Driver.matches(DEVICE, ffmpeg.run("-sources", "dshow"))
        .map(match -> new Source.Device(match.group(1), match.group(2)))
        .toList();
  }

  @Override
  public List<Mode> modes(Source.Device device) {
    return Driver.matches(
            MODE, ffmpeg.run("-f", "dshow", "-list_options", "true", "-i", "video=" + device.id()))
        .map(
            match ->
                new Mode(
                    match.group(2),
                    match.group(1).equals("vcodec"),
                    Driver.size(match),
                    fps(match)))
        .toList();
  }

  /** The rate in the mode's range that is nearest to the one wanted. */
  private static double fps(Matcher mode) {
    Matcher least = MIN_FPS.matcher(mode.group());
    double most = Double.parseDouble(mode.group("fps"));
    return Math.min(
        most, Math.max(Mode.WANTED_FPS, least.find() ? Double.parseDouble(least.group(1)) : most));
  }

  @Override
  public Input input(Source.Device device, Optional<Mode> mode) {
    Map<String, String> options = Driver.sizeAndRate(mode);
    // A pixel format selects a raw mode. Without one, the size and rate select the MJPEG mode.
    mode.filter(chosen -> !chosen.compressed())
        .ifPresent(raw -> options.put("pixel_format", raw.format()));
    // The default buffer of 3 MB drops raw 1080p frames.
    options.put("rtbufsize", "16M");
    return new Input("dshow", "video=" + device.id(), options);
  }
}
