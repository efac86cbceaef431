package org.steadycall.app.stats;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.stream.Stream;
import org.steadycall.text.Quantity;
import org.steadycall.text.Words;

/**
 * One number for a stretch of a call: a row of the report, and what a script can set a limit on.
 */
public enum Measure {
  DELAY_MEAN("One-way delay, mean", "ms"),
  DELAY_P50("One-way delay, median", "ms"),
  DELAY_P95("One-way delay, 95th percentile", "ms"),
  SENT_RATE("Sent", "kbit/s"),
  RECEIVED_RATE("Received by the other side", "kbit/s"),
  LOSS("Lost on the way out", "%"),
  SENT_FPS("Frames sent", "fps"),
  PSNR("Picture quality sent, as PSNR", "dB"),
  SHOWN_FPS("Frames shown here", "fps"),
  SCREEN_DELAY_P50("Capture to this screen, median", "ms"),
  SCREEN_DELAY_P95("Capture to this screen, 95th percentile", "ms"),
  FREEZES("Freezes and pauses here", ""),
  FROZEN("Time frozen or paused here", "s"),
  FROZEN_SHARE("Share of the time frozen here", "%");

  private static final double MAX_VALUE = 1e9;

  private final String title;
  private final String unit;

  Measure(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }

  /** Throws {@link IllegalArgumentException} with a sentence. */
  public static Measure named(String name) {
    return Stream.of(values())
        .filter(measure -> measure.name().equalsIgnoreCase(name.replace('-', '_')))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no figure \""
                        + name
                        + "\". There are: "
                        + Stream.of(values()).map(Measure::toString).collect(joining(", "))
                        + "."));
  }

  /** Not a number if the stretch has nothing to tell it by. */
  public double of(Stretch call) {
    return switch (this) {
      case DELAY_MEAN -> call.mean(Figure.DELAY);
      case DELAY_P50 -> call.quantile(Figure.DELAY, 0.5);
      case DELAY_P95 -> call.quantile(Figure.DELAY, 0.95);
      case SENT_RATE -> call.sentRate();
      case RECEIVED_RATE -> call.receivedRate();
      case LOSS -> 100 * call.mean(Figure.LOSS);
      case SENT_FPS -> call.mean(Figure.FRAME_RATE_OUT);
      case PSNR -> call.mean(Figure.PSNR);
      case FROZEN_SHARE -> 100 * call.frozenShare();
      case SHOWN_FPS -> call.mean(Figure.FRAME_RATE_IN);
      case SCREEN_DELAY_P50 -> call.quantile(Figure.CAPTURE_TO_SCREEN, 0.5);
      case SCREEN_DELAY_P95 -> call.quantile(Figure.CAPTURE_TO_SCREEN, 0.95);
      case FREEZES -> call.freezes();
      case FROZEN -> call.frozenSeconds();
    };
  }

  /** The time that {@link #of} leaves out, because nothing got through to measure it by. */
  public double unmeasuredSeconds(Stretch call) {
    return switch (this) {
      case DELAY_MEAN, DELAY_P50, DELAY_P95 -> call.unmeasuredSeconds(Figure.DELAY);
      case RECEIVED_RATE -> call.unmeasuredSeconds(Figure.RECEIVED);
      case LOSS -> call.unmeasuredSeconds(Figure.LOSS);
      case SCREEN_DELAY_P50, SCREEN_DELAY_P95 -> call.unmeasuredSeconds(Figure.CAPTURE_TO_SCREEN);
      case FREEZES, FROZEN, FROZEN_SHARE -> call.unmeasuredSeconds(Figure.FREEZES);
      case SENT_RATE, SENT_FPS, PSNR, SHOWN_FPS -> 0;
    };
  }

  /**
   * A bare number is in this measure's unit. Throws {@link IllegalArgumentException} with a
   * sentence.
   */
  public double parse(String text) {
    return switch (unit) {
      case "ms" -> Quantity.DELAY.orBare().parse(text, 0, MAX_VALUE);
      case "s" -> Quantity.TIME.orBare().parse(text, 0, MAX_VALUE);
      case "kbit/s" -> Quantity.RATE.orBare().parse(text, 0, MAX_VALUE);
      case "%" -> Quantity.PERCENT.orBare().parse(text, 0, 100);
      case "dB" -> Quantity.NUMBER.parse(text.replaceFirst("(?i)db$", ""), 0, MAX_VALUE);
      case "fps" -> Quantity.NUMBER.parse(text.replaceFirst("(?i)fps$", ""), 0, MAX_VALUE);
      default -> Quantity.NUMBER.parse(text, 0, MAX_VALUE);
    };
  }

  public String format(double value) {
    return Double.isNaN(value)
        ? "–"
        : (Words.number(value, Math.abs(value) < 10 ? 2 : 1) + (unit.equals("%") ? "" : " ") + unit)
            .strip();
  }

  /** With its scatter, if that is known. */
  public String format(double value, double scatter) {
    return Double.isFinite(value + scatter)
        ? format(value)
            .replaceFirst("^[-\\d.]+", "$0 ± " + Words.number(scatter, scatter < 1 ? 2 : 1))
        : format(value);
  }

  public String title() {
    return title;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
