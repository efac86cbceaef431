package org.steadycall.app.stats;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.steadycall.transport.events.SendStats;

/**
 * A part of a call. Each sample stands for the time since the one before. A result is not a number
 * if no sample has the figure.
 *
 * @param from when the part starts, in seconds
 */
public record Stretch(List<Sample> samples, double from) {
  /** Changes that follow each other this closely are one drag of a slider. */
  private static final double DRAG_SECONDS = 0.5;

  /** A sample with no report comes after a second without one. */
  private static final double MIN_GAP_SECONDS = 0.9;

  /** Time for the devices to start, and for the two clocks to be compared. */
  private static final double START_SECONDS = 5;

  /** With more of the processors than this in use, threads wait for one. */
  private static final double FULL_LOAD = 0.9;

  /** A machine that was so full for over this share of the time has disturbed the figures. */
  private static final double BUSY_SHARE = 0.25;

  private record Weighted(double value, double seconds) {}

  /** These stretches as one, laid end to end. */
  public static Stretch joined(List<Stretch> parts) {
    var all = new ArrayList<Sample>();
    for (Stretch part : parts) {
      double shift = (all.isEmpty() ? 0 : all.get(all.size() - 1).seconds()) - part.from();
      part.samples()
          .forEach(sample -> all.add(sample.movedTo(sample.seconds() + shift, sample.change())));
    }
    return new Stretch(all, 0);
  }

  public double mean(Figure figure) {
    List<Weighted> known = weighted(figure);
    return known.stream().mapToDouble(it -> it.value() * it.seconds()).sum() / timeOf(known);
  }

  /**
   * The bytes that left, over the time. Each sample's rate looks back over a window, so their mean
   * lags by half of that, which is made up for at both ends.
   */
  double sentRate() {
    List<Weighted> known = weighted(Figure.SENT);
    if (known.isEmpty()) {
      return Double.NaN;
    }
    double rise = known.get(known.size() - 1).value() - known.get(0).value();
    return Math.max(
        0, mean(Figure.SENT) + rise * SendStats.SENT_WINDOW.toSeconds() / 2 / timeOf(known));
  }

  /**
   * The bytes that the peer has reported, over the same time. A report covers all since the one
   * before, so it may hold bytes sent before this stretch; the rate is held to what was sent.
   */
  double receivedRate() {
    double kilobits = Double.NaN;
    double reportedAt = from;
    for (Sample sample : samples) {
      double reported = sample.measured(Figure.RECEIVED);
      if (!Double.isNaN(reported)) {
        kilobits =
            (Double.isNaN(kilobits) ? 0 : kilobits) + reported * (sample.seconds() - reportedAt);
        reportedAt = sample.seconds();
      }
    }
    double rate = kilobits / (last(Figure.TIME) - from);
    double sent = sentRate();
    return sent < rate ? sent : rate;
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
      seconds.merge(samples.get(i).get(status), spanOf(i), Double::sum);
    }
    seconds.remove("");
    double total = seconds.values().stream().mapToDouble(time -> time).sum();
    return seconds.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .map(entry -> Map.entry(entry.getKey(), entry.getValue() / total))
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .toList();
  }

  /**
   * The time in which the picture stood still. The first sample may reach back to before this
   * stretch.
   */
  double frozenSeconds(Direction direction) {
    return watched(direction)
        .mapToDouble(i -> Math.min(samples.get(i).gain(direction, Gain.FROZEN), spanOf(i)))
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  /** The same, as a share of the time in which there was a picture to watch. */
  double frozenShare(Direction direction) {
    return frozenSeconds(direction) / watched(direction).mapToDouble(this::spanOf).sum();
  }

  private IntStream watched(Direction direction) {
    return IntStream.range(0, samples.size())
        .filter(i -> !Double.isNaN(samples.get(i).gain(direction, Gain.FROZEN)));
  }

  /** The freezes and pauses that lie in it, one that began before it too. */
  double freezes(Direction direction) {
    boolean beginsFrozen =
        !samples.isEmpty()
            && samples.get(0).gain(direction, Gain.FROZEN) > 0
            && samples.get(0).gain(direction, Gain.FREEZES) == 0;
    return total(direction, Gain.FREEZES) + (beginsFrozen ? 1 : 0);
  }

  /** The share of the voice that was made up. */
  double concealedShare(Direction direction) {
    return total(direction, Gain.CONCEALED) / total(direction, Gain.SAMPLES);
  }

  /** Whether this machine was too busy for the figures to be trusted. */
  public boolean wasTooBusy() {
    return quantile(Figure.CPU_LOAD, 1 - BUSY_SHARE) > FULL_LOAD;
  }

  public boolean isTestCall() {
    return samples.stream()
        .findFirst()
        .flatMap(Sample::heading)
        .filter(Sample.Heading::testCall)
        .isPresent();
  }

  private double total(Direction direction, Gain gain) {
    return samples.stream()
        .mapToDouble(sample -> sample.gain(direction, gain))
        .filter(Double::isFinite)
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  /**
   * The time in which a figure was not measured. It leaves out the moments between two frames or
   * reports, and the wait for the first as a call begins.
   */
  double unmeasuredSeconds(Figure figure) {
    double total = 0;
    double measuredUntil = from;
    for (int i = 0; i <= samples.size(); i++) {
      if (i == samples.size() || !Double.isNaN(samples.get(i).measured(figure))) {
        double gap = startOf(i) - measuredUntil;
        boolean isStart = measuredUntil == 0 && gap <= START_SECONDS;
        total += gap >= MIN_GAP_SECONDS && !isStart ? gap : 0;
        measuredUntil = i < samples.size() ? samples.get(i).seconds() : measuredUntil;
      }
    }
    return total;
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

  /** Parts of equal length, as near to this as may be. */
  public List<Stretch> blocks(double seconds) {
    double length = last(Figure.TIME) - from;
    double each = length / Math.max(1, Math.round(length / seconds));
    var blocks = new ArrayList<Stretch>();
    for (int first = 0, end = 1; end <= samples.size(); end++) {
      if (end == samples.size()
          || samples.get(end).seconds() > from + each * (blocks.size() + 1) + 1e-6) {
        blocks.add(new Stretch(samples.subList(first, end), startOf(first)));
        first = end;
      }
    }
    return blocks;
  }

  private double spanOf(int index) {
    return samples.get(index).seconds() - startOf(index);
  }

  private double startOf(int index) {
    return index == 0 ? from : samples.get(index - 1).seconds();
  }

  private List<Weighted> weighted(Figure figure) {
    var known = new ArrayList<Weighted>();
    for (int i = 0; i < samples.size(); i++) {
      double value = samples.get(i).measured(figure);
      if (!Double.isNaN(value)) {
        known.add(new Weighted(value, spanOf(i)));
      }
    }
    return known;
  }

  private static double timeOf(List<Weighted> values) {
    return values.stream().mapToDouble(Weighted::seconds).sum();
  }
}
