package org.steadycall.app.stats;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A part of a call. Each sample stands for the time since the one before. A result is not a number
 * if no sample has the figure.
 *
 * @param from when the part starts, in seconds
 */
public record Stretch(List<Sample> samples, double from) {
  /** Changes that follow each other this closely are one drag of a slider. */
  private static final double DRAG_SECONDS = 0.5;

  private record Weighted(double value, double seconds) {}

  public double mean(Figure figure) {
    List<Weighted> known = weighted(figure);
    return known.stream().mapToDouble(it -> it.value() * it.seconds()).sum() / timeOf(known);
  }

  /** The value that the figure is at or under for this share of the time. */
  double quantile(Figure figure, double share) {
    List<Weighted> known = weighted(figure);
    known.sort(Comparator.comparingDouble(Weighted::value));
    double left = share * timeOf(known);
    for (Weighted next : known) {
      left -= next.seconds();
      if (left <= 0) {
        return next.value();
      }
    }
    return Double.NaN;
  }

  public double last(Figure figure) {
    return samples.isEmpty() ? Double.NaN : samples.get(samples.size() - 1).get(figure);
  }

  /** The share of the time for which each word held, the commonest first. */
  public List<Map.Entry<String, Double>> shares(Status status) {
    var seconds = new TreeMap<String, Double>();
    for (int i = 0; i < samples.size(); i++) {
      seconds.merge(samples.get(i).get(status), samples.get(i).seconds() - startOf(i), Double::sum);
    }
    seconds.remove("");
    double total = seconds.values().stream().mapToDouble(time -> time).sum();
    return seconds.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .map(entry -> Map.entry(entry.getKey(), entry.getValue() / total))
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .toList();
  }

  /** How much a count grew. One that is not known yet is zero. */
  double rise(Figure count) {
    double first = samples.isEmpty() || from == 0 ? 0 : samples.get(0).get(count);
    return last(count) - (Double.isNaN(first) ? 0 : first);
  }

  /** The samples that carry a change. Of a drag, only where it ended. */
  public List<Sample> changes() {
    var changes = new ArrayDeque<Sample>();
    for (Sample sample : samples) {
      if (!sample.change().isEmpty()) {
        if (!changes.isEmpty() && isDrag(changes.getLast(), sample)) {
          changes.removeLast();
        }
        changes.add(sample);
      }
    }
    return List.copyOf(changes);
  }

  private static boolean isDrag(Sample earlier, Sample later) {
    return later.seconds() - earlier.seconds() < DRAG_SECONDS
        && withoutNumbers(earlier).equals(withoutNumbers(later));
  }

  private static String withoutNumbers(Sample sample) {
    return sample.change().replaceAll("[\\d.]", "");
  }

  /** Cut at the multiples of {@code seconds}, so that a chart does not flicker as it moves. */
  public List<Stretch> slices(double seconds) {
    var slices = new ArrayList<Stretch>();
    int first = 0;
    for (int end = 1; end <= samples.size(); end++) {
      if (end == samples.size()
          || (long) (samples.get(end).seconds() / seconds)
              != (long) (samples.get(first).seconds() / seconds)) {
        slices.add(new Stretch(samples.subList(first, end), startOf(first)));
        first = end;
      }
    }
    return slices;
  }

  /**
   * Parts of equal length, as near to this as may be. Each starts with the sample before it, which
   * its counts rise from.
   */
  List<Stretch> blocks(double seconds) {
    double length = last(Figure.TIME) - from;
    double each = length / Math.max(1, Math.round(length / seconds));
    var blocks = new ArrayList<Stretch>();
    for (int first = 0, end = 1; end <= samples.size(); end++) {
      if (end == samples.size()
          || samples.get(end).seconds() > from + each * (blocks.size() + 1) + 1e-6) {
        blocks.add(new Stretch(samples.subList(Math.max(0, first - 1), end), startOf(first)));
        first = end;
      }
    }
    return blocks;
  }

  private double startOf(int index) {
    return index == 0 ? from : samples.get(index - 1).seconds();
  }

  private List<Weighted> weighted(Figure figure) {
    var known = new ArrayList<Weighted>();
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      if (!Double.isNaN(sample.get(figure))) {
        known.add(new Weighted(sample.get(figure), sample.seconds() - startOf(i)));
      }
    }
    return known;
  }

  private static double timeOf(List<Weighted> values) {
    return values.stream().mapToDouble(Weighted::seconds).sum();
  }
}
