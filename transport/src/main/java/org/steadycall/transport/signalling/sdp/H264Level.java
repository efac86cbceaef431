package org.steadycall.transport.signalling.sdp;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * How large a picture an end decodes (RFC 6184, section 8.2.2).
 *
 * @param idc ten times the level's number
 * @param mayDiffer whether each direction may have a level of its own
 * @param macroblocks the most in a picture, at 30 pictures a second
 */
public record H264Level(int idc, boolean mayDiffer, int macroblocks) {
  private static final int FRAME_RATE = 30;

  /** A level's most macroblocks in a frame, and in a second. */
  private record Limits(int frame, int second) {}

  /** ITU-T H.264, table A-1. */
  private static final NavigableMap<Integer, Limits> TABLE =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry(0, new Limits(99, 1485)),
              Map.entry(11, new Limits(396, 3000)),
              Map.entry(12, new Limits(396, 6000)),
              Map.entry(13, new Limits(396, 11_880)),
              Map.entry(21, new Limits(792, 19_800)),
              Map.entry(22, new Limits(1620, 20_250)),
              Map.entry(30, new Limits(1620, 40_500)),
              Map.entry(31, new Limits(3600, 108_000)),
              Map.entry(32, new Limits(5120, 216_000)),
              Map.entry(40, new Limits(8192, 245_760)),
              Map.entry(42, new Limits(8704, 522_240)),
              Map.entry(50, new Limits(22_080, 589_824)),
              Map.entry(51, new Limits(36_864, 983_040)),
              Map.entry(52, new Limits(36_864, 2_073_600))));

  /** Level 5.2, the highest that browsers know. */
  static final H264Level OURS = new H264Level(52, true, 36_864);

  /** {@code parameter} gives one of the payload type's format parameters. */
  static H264Level read(int idc, Function<String, Optional<String>> parameter) {
    Limits limits = requireNonNull(TABLE.floorEntry(idc)).getValue();
    ToIntFunction<String> number =
        name ->
            parameter
                .apply(name)
                .filter(text -> text.matches("\\d{1,8}"))
                .map(Integer::parseInt)
                .orElse(0);
    return new H264Level(
        idc,
        number.applyAsInt("level-asymmetry-allowed") == 1,
        Math.min(
            Math.max(limits.frame(), number.applyAsInt("max-fs")),
            Math.max(limits.second(), number.applyAsInt("max-mbps")) / FRAME_RATE));
  }

  /** The level that we answer this one with. */
  int toDeclare() {
    return mayDiffer ? OURS.idc : Math.min(idc, OURS.idc);
  }
}
