package org.steadycall.congestion;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.TimeDelta;

/**
 * Takes out of a report the loss that the path has even with no queue. The law reads all loss as
 * congestion, and on poor Wi-Fi would use a quarter of the link.
 */
final class RandomLoss {
  /** Loss behind less of a queue than this is not an overflow, even of a shallow buffer. */
  private static final TimeDelta NO_QUEUE = millis(8);

  /** Loss varies, so up to this multiple of its usual share is put down to chance. */
  private static final double TOLERANCE = 1.5;

  /** A policer drops with no queue too, and must be heeded in the end. */
  private static final double MOST_FORGIVEN = 0.12;

  /** Under this the path is clean, and a loss behind a queue is heeded at once. */
  private static final double CLEAN = 0.002;

  /** No run of bad luck loses this much of a report. */
  private static final double COLLAPSE = 0.4;

  private final Mean recent = new Mean(seconds(2));
  private final Mean byChance = new Mean(seconds(4));

  Feedback discount(Feedback path, TimeDelta span) {
    boolean queued = path.queueDelay().exceeds(NO_QUEUE);
    if (!queued) {
      byChance.add(path.loss(), span);
    }
    if (path.loss() >= COLLAPSE || (queued && byChance.value() < CLEAN)) {
      return path;
    }
    recent.add(path.loss(), span);
    double loss =
        Math.max(0, recent.value() - Math.min(MOST_FORGIVEN, TOLERANCE * byChance.value()));
    return new Feedback(
        path.delay(),
        path.leastDelay(),
        path.roundTrip(),
        path.sent(),
        path.received().times((1 - loss) / (1 - path.loss())),
        loss);
  }
}
