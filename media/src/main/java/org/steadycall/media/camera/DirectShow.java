package org.steadycall.media.camera;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cameras on Windows. */
record DirectShow(Driver.Tool ffmpeg) implements Driver {
  private static final double UNITS_IN_A_SECOND = 1e7;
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
    mode.ifPresent(chosen -> options.put("framerate", rateFor(chosen.fps())));
    // A pixel format selects a raw mode. Without one, the size and rate select the MJPEG mode.
    mode.filter(chosen -> !chosen.compressed())
        .ifPresent(raw -> options.put("pixel_format", raw.format()));
    // The default buffer of 3 MB drops raw 1080p frames.
    options.put("rtbufsize", "16M");
    return new Input("dshow", "video=" + device.id(), options);
  }

  /**
   * A mode is an interval in units of 100 ns. FFmpeg lists its rate to six digits, and turns a rate
   * back by rounding down, which for 59.94 misses the mode by one. So this aims at the middle of
   * the unit.
   */
  private static String rateFor(double fps) {
    return String.valueOf(UNITS_IN_A_SECOND / (Math.floor(UNITS_IN_A_SECOND / fps + 0.5) + 0.5));
  }
}
