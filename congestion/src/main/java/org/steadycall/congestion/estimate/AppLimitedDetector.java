package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.units.DataRate.kbps;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataRate;

/**
 * Does the encoder send less than it may? A still picture meets no queue, and the first motion
 * would go out at a rate that the path was never asked to carry.
 */
final class AppLimitedDetector {
  /** An encoder that is only catching up with a raised target stays within this multiple of it. */
  private static final double MAX_AHEAD = 1.9;

  /** Reports leave out control messages, which at the lowest rates are half of what is sent. */
  private static final DataRate UNREPORTED = kbps(100);

  private @Nullable DataRate sent;

  /** One report can cover a single burst, so the sent rate is averaged over about two. */
  void add(DataRate reported, DataRate target) {
    DataRate latest = reported.atMost(target);
    sent = sent == null ? latest : sent.plus(latest).times(0.5);
  }

  PathEstimate.AppLimit estimate() {
    return new PathEstimate.AppLimit(
        Optional.ofNullable(sent).map(rate -> rate.times(MAX_AHEAD).plus(UNREPORTED)));
  }
}
