package org.steadycall.app.call;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.events.SendStats;

/** Tells a call whose video went nowhere from one that ended before the first report could come. */
final class DeliveryCheck {
  /** Time for the first report on an overloaded machine, or from a peer that reports seldom. */
  private static final TimeDelta REPORT_TIMEOUT = seconds(6);

  private @Nullable TimeDelta sendingSince;
  private boolean delivered;
  private boolean overdue;

  void add(SendStats stats, boolean hasSentVideo) {
    delivered |=
        stats.report().filter(report -> report.received().exceeds(DataRate.ZERO)).isPresent();
    if (hasSentVideo) {
      sendingSince = sendingSince == null ? stats.elapsed() : sendingSince;
      overdue = stats.elapsed().minus(sendingSince).exceeds(REPORT_TIMEOUT);
    }
  }

  boolean hasFailed() {
    return overdue && !delivered;
  }
}
