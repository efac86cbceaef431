package org.steadycall.app.stats;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.media.sound.Pcm;
import org.steadycall.transport.events.PlayoutReport;
import org.steadycall.transport.events.ReceiveStats;
import org.steadycall.transport.events.SendStats;

/** A call's figures at one moment. One that is not known is not a number. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box each figure of a long call.
public final class Sample {
  private static final int FIGURES = Figure.values().length;
  private static final int GAINS = Gain.values().length;
  private static final double[] NO_GAINS = unknown(Direction.values().length * GAINS);

  /**
   * What a call's first sample also says.
   *
   * @param settings every knob, as a script would set it
   * @param testCall whether the other side is this machine, so that both directions are one stream
   */
  public record Heading(String date, String program, String settings, boolean testCall) {}

  private final double[] values;
  private final String[] words;
  private final String change;
  private final String peer;
  private final double[] gains;
  private final @Nullable Heading heading;

  private Sample(
      double[] values,
      String[] words,
      String change,
      String peer,
      @Nullable Heading heading,
      double[] gains) {
    this.peer = peer;
    this.gains = gains;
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

  /** Whom the figures are of; empty in statistics that do not say. */
  public String peer() {
    return peer;
  }

  public Optional<Heading> heading() {
    return Optional.ofNullable(heading);
  }

  Sample movedTo(double seconds, String change) {
    double[] moved = values.clone();
    moved[Figure.TIME.ordinal()] = seconds;
    return new Sample(moved, words, change, peer, heading, gains);
  }

  /**
   * As {@link #get}. Stored statistics may have a rate of zero, and stand-ins for the rest, where
   * there was no report.
   */
  double measured(Figure figure) {
    return figure.needsReport() && get(Figure.RECEIVED) == 0 ? Double.NaN : get(figure);
  }

  /** Not a number if the count is not known. */
  double gain(Direction direction, Gain gain) {
    return gains[direction.ordinal() * GAINS + gain.ordinal()];
  }

  Sample plus(Direction direction, Gain gain, double more) {
    double[] next = gains.clone();
    next[direction.ordinal() * GAINS + gain.ordinal()] = sum(gain(direction, gain), more);
    return new Sample(values, words, change, peer, heading, next);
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
    double[] both =
        IntStream.range(0, gains.length)
            .mapToDouble(i -> sum(gains[i], earlier.gains[i]))
            .toArray();
    return new Sample(merged, words, change, peer, heading, both);
  }

  private static double sum(double first, double second) {
    return Double.isNaN(first) ? second : Double.isNaN(second) ? first : first + second;
  }

  private static double[] unknown(int count) {
    return DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
  }

  /** Gathers figures from the parts of a call. */
  public static final class Builder {
    private final double[] values = unknown(FIGURES);

    private final String[] words = new String[Status.values().length];

    private @Nullable Heading heading;
    private String peer = "";

    public Builder() {
      Arrays.fill(words, "");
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

    public Builder of(String peer) {
      this.peer = peer.intern();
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

    public Builder put(Direction direction, PlayoutReport report) {
      report
          .picture()
          .ifPresent(
              picture -> {
                picture
                    .delay()
                    .ifPresent(
                        delay -> put(Figure.CAPTURE_TO_SCREEN.in(direction), delay.toMillis()));
                put(Figure.FRAME_RATE_IN.in(direction), picture.frameRate());
                put(Figure.FREEZES.in(direction), picture.freezes().count());
                put(Figure.FROZEN.in(direction), picture.freezes().length().toSeconds());
                put(Figure.PAUSES.in(direction), picture.pauses().count());
                put(Figure.PAUSED.in(direction), picture.pauses().length().toSeconds());
              });
      report
          .voice()
          .ifPresent(
              voice -> {
                voice
                    .delay()
                    .ifPresent(delay -> put(Figure.VOICE_DELAY.in(direction), delay.toMillis()));
                put(Figure.SAMPLES.in(direction), (double) Pcm.samples(voice.played()));
                put(Figure.CONCEALED.in(direction), (double) Pcm.samples(voice.concealed()));
              });
      return this;
    }

    public Sample build(String change) {
      return new Sample(values.clone(), words.clone(), change, peer, heading, NO_GAINS);
    }
  }
}
