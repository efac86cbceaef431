package org.steadycall.app.stats;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/**
 * One number for a stretch of a call: a row of the report, and what a script can set a limit on.
 */
public record Measure(Metric metric, Direction direction) {
  /** The outgoing ones first. */
  public static final List<Measure> ALL =
      Stream.concat(
              Stream.of(Metric.values()).map(Metric::outgoing),
              Stream.of(Metric.values()).filter(Metric::isOfPlayout).map(Metric::incoming))
          .toList();

  /** Throws {@link IllegalArgumentException} with a sentence. */
  public static Measure named(String name) {
    return ALL.stream()
        .filter(measure -> measure.toString().equalsIgnoreCase(name.replace('_', '-')))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no figure \""
                        + name
                        + "\". There are: "
                        + ALL.stream().map(Measure::toString).collect(joining(", "))
                        + "."));
  }

  /** Not a number if the stretch has nothing to tell it by. */
  public double of(Stretch call) {
    return switch (metric) {
      case DELAY_MEAN, SENT_FPS, PSNR, SHOWN_FPS -> call.mean(figure());
      case DELAY_P50, SCREEN_DELAY_P50, VOICE_DELAY_P50 -> call.quantile(figure(), 0.5);
      case DELAY_P95, SCREEN_DELAY_P95, VOICE_DELAY_P95 -> call.quantile(figure(), 0.95);
      case SENT_RATE -> call.sentRate();
      case RECEIVED_RATE -> call.receivedRate();
      case LOSS -> 100 * call.mean(figure());
      case FREEZES -> call.freezes(direction);
      case FROZEN -> call.frozenSeconds(direction);
      case FROZEN_SHARE -> 100 * call.frozenShare(direction);
      case VOICE_CONCEALED -> 100 * call.concealedShare(direction);
    };
  }

  /** The time that {@link #of} leaves out, because nothing got through to measure it by. */
  public double unmeasuredSeconds(Stretch call) {
    return switch (metric) {
      case SENT_RATE, SENT_FPS, PSNR -> 0;
      case SHOWN_FPS -> direction == Direction.INCOMING ? 0 : call.unmeasuredSeconds(figure());
      default -> call.unmeasuredSeconds(figure());
    };
  }

  /** Its value in that stretch, with the unit. */
  public String formatted(Stretch call) {
    return metric.format(of(call));
  }

  public String title() {
    return direction.title() + " " + metric.words();
  }

  private Figure figure() {
    Figure here =
        switch (metric) {
          case DELAY_MEAN, DELAY_P50, DELAY_P95 -> Figure.DELAY;
          case SENT_RATE -> Figure.SENT;
          case RECEIVED_RATE -> Figure.RECEIVED;
          case LOSS -> Figure.LOSS;
          case SENT_FPS -> Figure.FRAME_RATE_OUT;
          case PSNR -> Figure.PSNR;
          case SHOWN_FPS -> Figure.FRAME_RATE_IN;
          case SCREEN_DELAY_P50, SCREEN_DELAY_P95 -> Figure.CAPTURE_TO_SCREEN;
          case FREEZES, FROZEN, FROZEN_SHARE -> Figure.FREEZES;
          case VOICE_DELAY_P50, VOICE_DELAY_P95 -> Figure.VOICE_DELAY;
          case VOICE_CONCEALED -> Figure.SAMPLES;
        };
    return here.in(direction);
  }

  /** Its name in a script. */
  @Override
  public String toString() {
    return (metric.isOfPlayout() && direction == Direction.OUTGOING ? "far-" : "") + metric;
  }
}
