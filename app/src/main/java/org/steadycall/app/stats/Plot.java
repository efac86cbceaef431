package org.steadycall.app.stats;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A chart of a call over time, in the window or in a report.
 *
 * @param top the upright axis reaches at least this, so that a quiet figure looks quiet
 * @param finestSeconds each point is a mean over at least this long, so that noise does not hide a
 *     line
 */
public record Plot(
    String title, String unit, double top, double finestSeconds, List<Curve> curves) {
  private static final Plot DELAY =
      new Plot(
          "Outgoing delay",
          "ms",
          50,
          0.25,
          List.of(
              Curve.of("One-way", Term.ONE_WAY_DELAY, Figure.DELAY),
              Curve.of("Threshold", Term.THRESHOLD, Figure.THRESHOLD).asGuide(),
              Curve.of("Predicted", Term.PREDICTED, Figure.PREDICTED)));
  private static final Plot RATE =
      new Plot(
          "Outgoing rate",
          "kbit/s",
          500,
          0.25,
          List.of(
              Curve.of("Target", Term.RATE, Figure.TARGET).asGuide(),
              Curve.of("Sent", Term.RATE, Figure.SENT),
              Curve.of("Received", Term.RATE, Figure.RECEIVED)));
  private static final Plot LAW =
      new Plot(
          "The law's terms",
          "% of the rate",
          2,
          1,
          List.of(
              Curve.inPercent("Growth", Term.GROWTH, Figure.GROWTH),
              Curve.inPercent("Delay price", Term.DELAY_PRICE, Figure.DELAY_PRICE),
              Curve.inPercent("Surplus", Term.SURPLUS, Figure.SURPLUS)));
  private static final Plot LOSS =
      new Plot(
          "Loss",
          "%",
          2,
          0.5,
          List.of(
              Curve.inPercent("Outgoing", Term.LOSS, Figure.LOSS),
              Curve.inPercent("Incoming", Term.LOSS, Figure.LOSS_IN)));
  private static final Plot SCREEN_DELAY = bothWays(Metric.SCREEN_DELAY_P50, 100, 0.25);

  /** Those that the tester's pane has room for. */
  public static final List<Plot> LIVE = List.of(DELAY, RATE, SCREEN_DELAY, LAW, LOSS);

  /** What people see and hear comes first. */
  public static final List<Plot> REPORTED =
      List.of(
          SCREEN_DELAY,
          bothWays(Metric.VOICE_DELAY_P50, 100, 0.25),
          bothWays(Metric.FROZEN_SHARE, 10, 1),
          bothWays(Metric.VOICE_CONCEALED, 10, 1),
          new Plot(
              "Picture quality",
              "dB",
              40,
              0.5,
              List.of(Curve.of("Outgoing", Term.PICTURE_QUALITY, Figure.PSNR))),
          bothWays(Metric.SHOWN_FPS, 30, 0.5),
          DELAY,
          RATE,
          new Plot(
              "Outgoing capacity",
              "kbit/s",
              500,
              0.5,
              List.of(Curve.of("Estimated", Term.CAPACITY, Figure.CAPACITY))),
          LOSS,
          LAW);

  /**
   * One line.
   *
   * @param guide whether it is what the others are read against
   */
  public record Curve(String name, Term term, ToDoubleFunction<Stretch> value, boolean guide) {
    private static Curve of(String name, Term term, Figure figure) {
      return new Curve(name, term, slice -> slice.mean(figure), false);
    }

    private static Curve inPercent(String name, Term term, Figure figure) {
      return new Curve(name, term, slice -> 100 * slice.mean(figure), false);
    }

    private Curve asGuide() {
      return new Curve(name, term, value, true);
    }

    public double over(Stretch slice) {
      return value.applyAsDouble(slice);
    }

    public boolean isIncoming() {
      return name.equals(Direction.INCOMING.title());
    }
  }

  private static Plot bothWays(Metric metric, double top, double finestSeconds) {
    return new Plot(
        metric.term().title(),
        metric.unit(),
        top,
        finestSeconds,
        Stream.of(Direction.values())
            .map(
                direction ->
                    new Curve(
                        direction.title(),
                        metric.term(),
                        new Measure(metric, direction)::of,
                        false))
            .toList());
  }

  /** What the lines mean. */
  public static String explain(List<Curve> curves) {
    List<Term> terms = curves.stream().map(Curve::term).distinct().toList();
    return terms.stream()
        .map(term -> (terms.size() > 1 ? term.title() + ": " : "") + term.meaning())
        .collect(joining(" "));
  }
}
