package org.steadycall.congestion;

import static org.steadycall.congestion.Scales.WINDOW;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Pauses video while the link has room only for voice. Small packet trains then stand in for it.
 */
final class VideoPause {
  /** Voice and control messages take up to 75 kbit/s, and a picture worth seeing as much again. */
  private static final DataRate PAUSE_UNDER = kbps(150);

  /** Far enough above that for noise in the estimate not to turn the picture on and off. */
  static final DataRate RESUME_OVER = kbps(190);

  /** 40 ms of a 100 kbit/s link, which the voice's jitter buffer can take. */
  private static final Decision.Padding PADDING =
      new Decision.Padding(3, bytes(160), WINDOW.times(0.5));

  private static final TimeDelta VOICE_INTERVAL = millis(20);

  private final PathModel path;
  private boolean paused;
  private Timestamp lowSince = Timestamp.NEVER;
  private Timestamp trainSeenAt = Timestamp.ZERO;
  private TimeDelta lastDelay = TimeDelta.ZERO;

  VideoPause(PathModel path) {
    this.path = path;
  }

  /**
   * Empty while video may be sent.
   *
   * @param protectsVoice whether there is voice to make room for, and feedback by which to resume
   */
  Optional<Decision.Padding> update(boolean protectsVoice, Timestamp now) {
    // While a closed window keeps trains off the link, what arrives is only what we send.
    boolean known = paused || path.capacity.isMeasured() || !path.hasPackets();
    boolean low =
        protectsVoice && known && path.capacity.isUnder(paused ? RESUME_OVER : PAUSE_UNDER);
    lowSince = low ? lowSince.orEarlier(now) : Timestamp.NEVER;
    paused =
        low
            && (paused
                || (path.feedbackAt().since(lowSince).exceeds(WINDOW)
                    && path.report().delay().exceeds(path.idleDelay())));
    return paused ? Optional.of(padding()) : Optional.empty();
  }

  boolean isPaused() {
    return paused;
  }

  /**
   * Without per-packet feedback, a train shows only as a rise in one report's mean delay. If two in
   * a row raise none as a slow link would, the link is fast enough.
   */
  void onReport(Timestamp now) {
    TimeDelta delay = path.report().delay();
    double packets = PADDING.packets() + path.span().dividedBy(VOICE_INTERVAL);
    TimeDelta slowWait =
        PADDING.packet().at(RESUME_OVER).times(PADDING.packets() * (PADDING.packets() + 1) / 2.0);
    if (!paused
        || path.hasPackets()
        || delay.minus(lastDelay).abs().times(packets).exceeds(slowWait)) {
      trainSeenAt = now;
    } else if (now.since(trainSeenAt).exceeds(padding().interval().times(2).plus(path.span()))) {
      path.capacity.raiseTo(RESUME_OVER);
    }
    lastDelay = delay;
  }

  private Decision.Padding padding() {
    return path.hasPackets()
        ? PADDING
        : new Decision.Padding(
            PADDING.packets(), PADDING.packet(), PADDING.interval().atLeast(path.span().times(3)));
  }
}
