package org.steadycall.app.stats;

import java.util.Locale;
import org.steadycall.text.Quantity;
import org.steadycall.text.Words;

/** A kind of number for a stretch of a call. With a direction, it makes a {@link Measure}. */
public enum Metric {
  DELAY_MEAN("one-way delay, mean", "ms", Term.ONE_WAY_DELAY),
  DELAY_P50("one-way delay, median", "ms", Term.ONE_WAY_DELAY),
  DELAY_P95("one-way delay, 95th percentile", "ms", Term.ONE_WAY_DELAY),
  SENT_RATE("rate sent", "kbit/s", Term.RATE),
  RECEIVED_RATE("rate received", "kbit/s", Term.RATE),
  LOSS("loss", "%", Term.LOSS),
  SENT_FPS("frames sent", "fps", Term.FRAME_RATE),
  PSNR("picture quality", "dB", Term.PICTURE_QUALITY),
  SHOWN_FPS("frames shown", "fps", Term.FRAME_RATE),
  SCREEN_DELAY_P50("screen delay, median", "ms", Term.SCREEN_DELAY),
  SCREEN_DELAY_P95("screen delay, 95th percentile", "ms", Term.SCREEN_DELAY),
  FREEZES("freezes", "", Term.FREEZE),
  FROZEN("time frozen", "s", Term.FREEZE),
  FROZEN_SHARE("share frozen", "%", Term.FREEZE),
  VOICE_DELAY_P50("voice delay, median", "ms", Term.VOICE_DELAY),
  VOICE_DELAY_P95("voice delay, 95th percentile", "ms", Term.VOICE_DELAY),
  VOICE_CONCEALED("voice concealed", "%", Term.CONCEALMENT);

  private static final double MAX_VALUE = 1e9;

  private final String words;
  private final String unit;
  private final Term term;

  Metric(String words, String unit, Term term) {
    this.words = words;
    this.unit = unit;
    this.term = term;
  }

  public Measure outgoing() {
    return new Measure(this, Direction.OUTGOING);
  }

  public Measure incoming() {
    return new Measure(this, Direction.INCOMING);
  }

  /**
   * Whether it is measured where the stream is seen and heard. The rest are known only of what this
   * end sends.
   */
  public boolean isOfPlayout() {
    return compareTo(SHOWN_FPS) >= 0;
  }

  /** Its name inside a sentence. */
  public String words() {
    return words;
  }

  public String unit() {
    return unit;
  }

  public Term term() {
    return term;
  }

  /** A bare number is in its unit. Throws {@link IllegalArgumentException} with a sentence. */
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
            .replaceFirst(
                "^[-\\d.]+",
                "$0 ± " + Words.number(scatter, scatter < 1 ? 2 : scatter < 10 ? 1 : 0))
        : format(value);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
