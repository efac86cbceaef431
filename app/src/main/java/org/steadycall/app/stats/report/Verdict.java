package org.steadycall.app.stats.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.steadycall.app.stats.Direction;
import org.steadycall.app.stats.Measure;
import org.steadycall.app.stats.Metric;
import org.steadycall.app.stats.Stretch;
import org.steadycall.text.Words;

/** What a comparison comes to: which side was better, by how much, and what is within chance. */
public final class Verdict {
  public static final String TOO_BUSY =
      "This machine was too busy for these figures to be trusted. Close other programs, and run it again.";

  private final Comparison comparison;
  private final List<Difference> differences;
  private final List<Difference> judged;

  public Verdict(Comparison comparison) {
    this.comparison = comparison;
    differences = comparison.differences();
    // One-way delay scatters less than the delay that people see, and stands in where that cannot
    // tell.
    boolean screenDelayTells =
        differences.stream()
            .anyMatch(
                it ->
                    it.measure().equals(Metric.SCREEN_DELAY_P50.outgoing()) && it.isBeyondChance());
    judged =
        differences.stream()
            .filter(
                it ->
                    comparison.judged().contains(it.measure().direction())
                        && Double.isFinite(it.margin()))
            .filter(
                it ->
                    it.measure().metric() != Metric.RECEIVED_RATE
                        && !(screenDelayTells && it.measure().metric() == Metric.DELAY_MEAN))
            .toList();
  }

  /** All that both sides have, whether or not the verdict rests on it. */
  public List<Difference> differences() {
    return differences;
  }

  /** Those beyond chance in which B, or else A, was better. */
  List<Difference> wins(boolean ofB) {
    return judged.stream().filter(it -> it.isBeyondChance() && it.favoursB() == ofB).toList();
  }

  public boolean wasTooBusy() {
    return comparison.a().wasTooBusy() || comparison.b().wasTooBusy();
  }

  public String sentences() {
    String a = "A (" + comparison.a().name() + ")";
    String b = "B (" + comparison.b().name() + ")";
    List<Difference> ofA = wins(false);
    List<Difference> ofB = wins(true);
    if (judged.isEmpty()) {
      return "There is too little of " + a + " and " + b + " to judge. Give each 10 s or more.";
    } else if (ofA.isEmpty() && ofB.isEmpty()) {
      return "Neither " + a + " nor " + b + " was better." + withinChance();
    } else if (ofA.isEmpty() || ofB.isEmpty()) {
      return (ofB.isEmpty() ? a + " was better than " + b : b + " was better than " + a)
          + ": "
          + gains(ofA.isEmpty() ? ofB : ofA)
          + "."
          + withinChance();
    }
    return "Each was better at something. With "
        + a
        + ", "
        + gains(ofA)
        + ". With "
        + b
        + ", "
        + gains(ofB)
        + "."
        + withinChance();
  }

  private String withinChance() {
    List<String> names =
        judged.stream().filter(it -> !it.isBeyondChance()).map(Verdict::nameOf).toList();
    return names.isEmpty()
        ? ""
        : (names.size() == 1 ? " The difference in " : " The differences in ")
            + Words.list(names)
            + (names.size() == 1 ? " is" : " are")
            + " within chance.";
  }

  static String gains(List<Difference> wins) {
    return Words.list(
        wins.stream()
            .map(
                it ->
                    nameOf(it)
                        + (it.isBetterHigher() ? " was higher by " : " was lower by ")
                        + it.measure().metric().format(Math.abs(it.amount()), it.margin()))
            .toList());
  }

  private static String nameOf(Difference difference) {
    Measure measure = difference.measure();
    return switch (measure.metric().term()) {
      case FREEZE -> wordFor(measure.direction()) + " frozen time";
      case CONCEALMENT -> wordFor(measure.direction()) + " voice concealment";
      default ->
          wordFor(measure.direction())
              + " "
              + measure.metric().term().title().toLowerCase(Locale.ROOT);
    };
  }

  private static String wordFor(Direction direction) {
    return direction.title().toLowerCase(Locale.ROOT);
  }

  /** What was seen and heard in one direction, in a few words. It is empty if nothing is known. */
  public static String playoutOf(Stretch call, Direction direction) {
    var parts = new ArrayList<String>();
    for (Metric metric : Comparison.METRICS) {
      var measure = new Measure(metric, direction);
      if (metric.isOfPlayout() && Double.isFinite(measure.of(call))) {
        parts.add(metric.term().title().toLowerCase(Locale.ROOT) + " " + measure.formatted(call));
      }
    }
    return String.join(", ", parts);
  }
}
