package org.steadycall.congestion.clock;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Deque;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The offset as a line over time, whose slope is fitted to the recent corrections. */
final class OffsetLine {
  /** Long enough to average the noise, short enough to follow a crystal that warms up. */
  private static final TimeDelta FIT_WINDOW = seconds(120);

  /** Over less than this, half a millisecond of noise would read as 100 ppm or more. */
  private static final TimeDelta MIN_SPAN = seconds(5);

  /** The most that NTP allows a clock to be off (RFC 5905's MAXFREQ). */
  private static final double MAX_DRIFT = 500e-6;

  /** The sum of all corrections and drift up to a time. Jumps are not in it. */
  private record Point(Timestamp at, TimeDelta travelled) {}

  private final Deque<Point> points = new ArrayDeque<>();
  private TimeDelta jumps;
  private double drift;

  OffsetLine(Timestamp at, TimeDelta offset) {
    points.add(new Point(at, TimeDelta.ZERO));
    jumps = offset;
  }

  TimeDelta at(Timestamp time) {
    Point last = points.getLast();
    return jumps.plus(last.travelled()).plus(time.since(last.at()).times(drift));
  }

  double drift() {
    return drift;
  }

  /** How far drift alone could have put the line wrong since its last correction. */
  TimeDelta maxDriftBy(Timestamp time) {
    return time.since(points.getLast().at()).times(MAX_DRIFT);
  }

  /** Moves the whole line: the estimate was wrong, and the clocks did nothing. */
  void jump(TimeDelta by) {
    jumps = jumps.plus(by);
  }

  /** Moves the line at {@code now}, and learns the drift from it. */
  void correct(Timestamp now, TimeDelta by) {
    points.add(new Point(now, at(now).plus(by).minus(jumps)));
    while (now.since(points.getFirst().at()).exceeds(FIT_WINDOW)) {
      points.removeFirst();
    }
    if (now.since(points.getFirst().at()).exceeds(MIN_SPAN)) {
      drift = Math.max(-MAX_DRIFT, Math.min(MAX_DRIFT, leastSquaresSlope(now)));
    }
  }

  private double leastSquaresSlope(Timestamp origin) {
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    for (Point point : points) {
      double x = point.at().since(origin).toSeconds();
      double y = point.travelled().toSeconds();
      sumX += x;
      sumY += y;
      sumXx += x * x;
      sumXy += x * y;
    }
    int n = points.size();
    return (n * sumXy - sumX * sumY) / (n * sumXx - sumX * sumX);
  }
}
