package org.steadycall.congestion.allocate;

import static org.steadycall.congestion.estimate.Scales.WINDOW;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import org.steadycall.congestion.estimate.PathEstimate;
import org.steadycall.congestion.estimate.PathEstimator;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Pauses video while the link has room only for voice. Small packet trains then stand in for it.
 */
public final class VideoPause {
  /** Voice and control messages take up to 75 kbit/s, and a picture worth seeing as much again. */
  private static final DataRate PAUSE_UNDER = kbps(150);

  /** Far enough above that for noise in the estimate not to turn the picture on and off. */
  public static final DataRate RESUME_OVER = kbps(190);

  /** 40 ms of a 100 kbit/s link, which the voice's jitter buffer can take. */
  private static final Decision.Padding PADDING =
      new Decision.Padding(3, bytes(160), WINDOW.times(0.5));

  private static final TimeDelta VOICE_INTERVAL = millis(20);

  private final PathEstimator estimator;
  private boolean paused;
  private Timestamp lowSince = Timestamp.NEVER;
  private Timestamp trainSeenAt = Timestamp.ZERO;
  private TimeDelta lastDelay = TimeDelta.ZERO;

  public VideoPause(PathEstimator estimator) {
    this.estimator = estimator;
  }

  /**
   * Empty while video may be sent.
   *
   * @param protectsVoice whether there is voice to make room for, and feedback by which to resume
   */
  public Optional<Decision.Padding> update(boolean protectsVoice, Timestamp now) {
    PathEstimate path = estimator.estimate();
    // While a closed window keeps trains off the link, what arrives is only what we send.
    boolean known = paused || path.capacity().isMeasured() || !path.timing().perPacket();
    boolean low =
        protectsVoice && known && path.capacity().isUnder(paused ? RESUME_OVER : PAUSE_UNDER);
    lowSince = low ? lowSince.orEarlier(now) : Timestamp.NEVER;
    paused =
        low
            && (paused
                || (path.timing().lastAt().since(lowSince).exceeds(WINDOW)
                    && path.report().delay().exceeds(path.idleDelay())));
    return paused ? Optional.of(padding(path)) : Optional.empty();
  }

  public boolean isPaused() {
    return paused;
  }

  /**
   * Without per-packet feedback, a train shows only as a rise in one report's mean delay. If two in
   * a row raise none as a slow link would, the link is fast enough.
   */
  public void onReport(Timestamp now) {
    PathEstimate path = estimator.estimate();
    TimeDelta delay = path.report().delay();
    double packets = PADDING.packets() + path.timing().span().dividedBy(VOICE_INTERVAL);
    TimeDelta slowWait =
        PADDING.packet().at(RESUME_OVER).times(PADDING.packets() * (PADDING.packets() + 1) / 2.0);
    if (!paused
        || path.timing().perPacket()
        || delay.minus(lastDelay).abs().times(packets).exceeds(slowWait)) {
      trainSeenAt = now;
    } else if (now.since(trainSeenAt)
        .exceeds(padding(path).interval().times(2).plus(path.timing().span()))) {
      estimator.raiseCapacityTo(RESUME_OVER);
    }
    lastDelay = delay;
  }

  private Decision.Padding padding(PathEstimate path) {
    return path.timing().perPacket()
        ? PADDING
        : new Decision.Padding(
            PADDING.packets(),
            PADDING.packet(),
            PADDING.interval().atLeast(path.timing().span().times(3)));
  }
}
