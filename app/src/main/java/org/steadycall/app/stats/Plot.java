package org.steadycall.app.stats;

import java.util.List;

/**
 * A chart of a call over time, the same in the window and in a report.
 *
 * @param top the upright axis reaches at least this, so that a quiet figure looks quiet
 * @param finestSeconds each point is a mean over at least this long, so that noise does not hide a
 *     line
 */
public record Plot(
    String title, String unit, double top, double finestSeconds, List<Curve> curves) {
  public static final List<Plot> ALL =
      List.of(
          new Plot(
              "Delay",
              "ms",
              50,
              0.25,
              List.of(
                  new Curve("One-way", Figure.DELAY, 1, false),
                  new Curve("Threshold", Figure.THRESHOLD, 1, true),
                  new Curve("Predicted", Figure.PREDICTED, 1, false))),
          new Plot(
              "Rate",
              "kbit/s",
              500,
              0.25,
              List.of(
                  new Curve("Target", Figure.TARGET, 1, true),
                  new Curve("Sent", Figure.SENT, 1, false),
                  new Curve("Received", Figure.RECEIVED, 1, false))),
          new Plot(
              "The law's terms",
              "% of the rate",
              2,
              1,
              List.of(
                  new Curve("Growth", Figure.GROWTH, 100, false),
                  new Curve("Delay price", Figure.DELAY_PRICE, 100, false),
                  new Curve("Surplus", Figure.SURPLUS, 100, false))),
          new Plot(
              "Loss",
              "%",
              2,
              0.5,
              List.of(
                  new Curve("Outgoing", Figure.LOSS, 100, false),
                  new Curve("Incoming", Figure.LOSS_IN, 100, false))),
          new Plot(
              "Frames",
              "a second",
              30,
              0.25,
              List.of(
                  new Curve("Sent", Figure.FRAME_RATE_OUT, 1, false),
                  new Curve("Shown", Figure.FRAME_RATE_IN, 1, false),
                  new Curve("Freezes", Figure.FREEZES, 1, false))));

  /** For reports only. The window gives the capacity as a figure. */
  static final Plot CAPACITY =
      new Plot(
          "Capacity",
          "kbit/s",
          500,
          0.5,
          List.of(
              new Curve("Estimated", Figure.CAPACITY, 1, true),
              new Curve("Sent", Figure.SENT, 1, false)));

  static final Plot QUALITY =
      new Plot(
          "Picture quality",
          "PSNR, dB",
          40,
          0.5,
          List.of(new Curve("Sent", Figure.PSNR, 1, false)));

  /**
   * One line.
   *
   * @param guide whether it is what the others are read against
   */
  public record Curve(String name, Figure figure, double scale, boolean guide) {
    public double over(Stretch slice) {
      return scale
          * (figure == Figure.FREEZES
              ? slice.last(figure) + slice.last(Figure.PAUSES)
              : slice.mean(figure));
    }
  }
}
