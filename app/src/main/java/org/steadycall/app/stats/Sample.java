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

  private final double[] values;
  private final String[] words;
  private final String change;
  private final @Nullable Heading heading;

  private Sample(double[] values, String[] words, String change, @Nullable Heading heading) {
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
    return new Sample(moved, words, change, heading);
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
      stats.clockUncertainty().ifPresent(most -> put(Figure.CLOCK_UNCERTAINTY, most.toMillis()));
      stats
          .terms()
          .ifPresent(
              terms ->
                  put(Figure.PREDICTED, terms.restingDelay().toMillis())
                      .put(Figure.GROWTH, terms.growth())
                      .put(Figure.DELAY_PRICE, terms.delayPrice())
                      .put(Figure.SURPLUS, terms.surplus()));
      return put(Figure.TIME, stats.elapsed().toSeconds())
          .put(Figure.TARGET, stats.target().toKbps())
          .put(Figure.SENT, stats.sent().toKbps())
          .put(Figure.RECEIVED, stats.received().toKbps())
          .put(Figure.DELAY, stats.delay().toMillis())
          .put(Figure.ROUND_TRIP, stats.roundTrip().toMillis())
          .put(Figure.LOSS, stats.loss())
          .put(Figure.THRESHOLD, stats.threshold().toMillis())
          .put(Figure.CLOCK_OFFSET, stats.clockOffset().toMillis());
    }

    public Builder put(ReceiveStats stats) {
      return put(Figure.LOSS_IN, stats.loss())
          .put(Figure.PACKETS_LOST, (double) stats.lost())
          .put(Figure.JITTER, stats.jitter().toSeconds());
    }

    public Sample build(String change) {
      return new Sample(values.clone(), words.clone(), change, heading);
    }
  }
}
