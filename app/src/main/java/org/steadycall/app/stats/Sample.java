package org.steadycall.app.stats;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.transport.events.ReceiveStats;
import org.steadycall.transport.events.SendStats;

/** A call's figures at one moment. One that is not known is not a number. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box each figure of a long call.
public final class Sample {
  private static final int FIGURES = Figure.values().length;

  /**
   * What a call's first sample also says.
   *
   * @param settings every knob, as a script would set it
   */
  public record Heading(String date, String program, String settings) {}

  /** The part of the freezes and pauses that lies in the time since the sample before. */
  record Freezing(double seconds, double begun) {
    static final Freezing UNKNOWN = new Freezing(Double.NaN, Double.NaN);

    boolean isKnown() {
      return !Double.isNaN(seconds);
    }

    Freezing plus(Freezing other) {
      return !isKnown()
          ? other
          : other.isKnown() ? new Freezing(seconds + other.seconds, begun + other.begun) : this;
    }
  }

  private final double[] values;
  private final String[] words;
  private final String change;
  private final Freezing freezing;
  private final @Nullable Heading heading;

  private Sample(
      double[] values,
      String[] words,
      String change,
      @Nullable Heading heading,
      Freezing freezing) {
    this.freezing = freezing;
    this.heading = heading;
    this.words = words;
    this.values = values;
    this.change = change;
  }

  public double get(Figure figure) {
    return values[figure.ordinal()];
  }

  /** Empty if it is not known. */
  public String get(Status status) {
    return words[status.ordinal()];
  }

  /** Since the call connected. */
  public double seconds() {
    return get(Figure.TIME);
  }

  /** What was tuned since the sample before; empty if nothing was. */
  public String change() {
    return change;
  }

  public Optional<Heading> heading() {
    return Optional.ofNullable(heading);
  }

  Sample movedTo(double seconds, String change) {
    double[] moved = values.clone();
    moved[Figure.TIME.ordinal()] = seconds;
    return new Sample(moved, words, change, heading, freezing);
  }

  /**
   * As {@link #get}. Stored statistics may have a rate of zero, and stand-ins for the rest, where
   * there was no report.
   */
  double measured(Figure figure) {
    return figure.needsReport() && get(Figure.RECEIVED) == 0 ? Double.NaN : get(figure);
  }

  Freezing freezing() {
    return freezing;
  }

  Sample with(Freezing next) {
    return new Sample(values, words, change, heading, next);
  }

  /**
   * Stands for the one before it too, which is dropped. Neither a freeze nor a missing report is
   * lost with that.
   */
  Sample absorbing(Sample earlier) {
    double[] merged = values.clone();
    for (Figure figure : Figure.values()) {
      if (figure.needsReport() && Double.isNaN(earlier.measured(figure))) {
        merged[figure.ordinal()] = Double.NaN;
      }
    }
    return new Sample(merged, words, change, heading, freezing.plus(earlier.freezing));
  }

  /** Gathers figures from the parts of a call. */
  public static final class Builder {
    private final double[] values = new double[FIGURES];

    private final String[] words = new String[Status.values().length];

    private @Nullable Heading heading;

    public Builder() {
      Arrays.fill(words, "");
      Arrays.fill(values, Double.NaN);
    }

    public Builder put(Figure figure, double value) {
      values[figure.ordinal()] = value;
      return this;
    }

    /** The few words are interned, since a long call repeats them in every sample. */
    public Builder put(Status status, String word) {
      words[status.ordinal()] = word.intern();
      return this;
    }

    public Builder put(Heading heading) {
      this.heading = heading;
      return this;
    }

    public Builder put(SendStats stats) {
      Decision decision = stats.decision();
      decision.capacity().ifPresent(capacity -> put(Figure.CAPACITY, capacity.toKbps()));
      put(Status.STATE, Status.word(decision.state()))
          .put(Status.LIMIT, Status.word(decision.limit()));
      stats
          .clockUncertainty()
          .ifPresent(
              most ->
                  put(Figure.CLOCK_UNCERTAINTY, most.toMillis())
                      .put(Figure.CLOCK_OFFSET, stats.clockOffset().toMillis()));
      stats
          .report()
          .ifPresent(
              report ->
                  put(Figure.RECEIVED, report.received().toKbps())
                      .put(Figure.DELAY, report.delay().toMillis())
                      .put(Figure.ROUND_TRIP, report.roundTrip().toMillis())
                      .put(Figure.LOSS, report.loss()));
      stats
          .terms()
          .ifPresent(
              terms ->
                  put(Figure.PREDICTED, terms.restingDelay().toMillis())
                      .put(Figure.GROWTH, terms.growth())
                      .put(Figure.DELAY_PRICE, terms.delayPrice())
                      .put(Figure.SURPLUS, terms.surplus()));
      stats
          .law()
          .ifPresent(law -> put(Figure.WEIGHT, law.weight().toKbps()).put(Figure.BETA, law.beta()));
      return put(Figure.TIME, stats.elapsed().toSeconds())
          .put(Figure.TARGET, stats.target().toKbps())
          .put(Figure.SENT, stats.sent().toKbps())
          .put(Figure.THRESHOLD, stats.threshold().toMillis());
    }

    public Builder put(ReceiveStats stats) {
      stats.loss().ifPresent(loss -> put(Figure.LOSS_IN, loss));
      stats.jitter().ifPresent(jitter -> put(Figure.JITTER, jitter.toSeconds()));
      return put(Figure.PACKETS_LOST, (double) stats.lost());
    }

    public Sample build(String change) {
      return new Sample(values.clone(), words.clone(), change, heading, Freezing.UNKNOWN);
    }
  }
}
