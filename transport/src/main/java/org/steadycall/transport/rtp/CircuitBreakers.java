package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.rtcp.Rtcp;

/** RFC 8083's last resorts, for when congestion control is given nothing to act on, or fails. */
final class CircuitBreakers {
  /** Three reports at the least interval that the RFC counts with. */
  static final TimeDelta TRIP_TIMEOUT = seconds(15);

  /** A longer gap between two packets is a pause, in which no report is to be expected. */
  private static final TimeDelta MAX_GAP = seconds(1);

  /** {@link Feedback} keeps its rates off zero, so no more than this means that nothing arrived. */
  private static final DataRate NOTHING = kbps(0.1);

  /** Section 4.3 allows this many times what TCP would send. */
  private static final double TIMES_TCP = 10;

  private static final DataSize TCP_PACKET = bytes(1200);

  /** Two videos, their retransmissions and FEC, and voice, with room to spare. */
  private static final int MAX_SOURCES = 8;

  private final Map<Integer, Integer> highest = new HashMap<>();
  private TimeDelta sentUnreported = TimeDelta.ZERO;
  private @Nullable Timestamp lastSentAt;
  private Timestamp overSince = Timestamp.NEVER;
  private @Nullable DataRate ceiling;

  void onSent(Timestamp now) {
    if (lastSentAt != null) {
      sentUnreported = sentUnreported.plus(now.since(lastSentAt).atMost(MAX_GAP));
    }
    lastSentAt = now;
  }

  void onBlock(Rtcp.Block block) {
    if (highest.size() >= MAX_SOURCES && !highest.containsKey(block.ssrc())) {
      highest.clear();
    }
    if (!Objects.equals(
        highest.put(block.ssrc(), block.highestSequence()), block.highestSequence())) {
      sentUnreported = TimeDelta.ZERO;
    }
  }

  void onFeedback(Feedback path, DataRate rate, Timestamp now) {
    if (path.received().exceeds(NOTHING)) {
      sentUnreported = TimeDelta.ZERO;
    }
    DataRate allowed =
        TCP_PACKET
            .per(path.roundTrip().atLeast(millis(1)))
            .times(TIMES_TCP / Math.sqrt(2 * Math.max(path.loss(), 1e-9) / 3));
    // Once it has tripped, it holds until the path would allow twice the rate.
    boolean over = rate.times(ceiling == null ? 1 : 2).exceeds(allowed);
    overSince = over ? overSince.orEarlier(now) : Timestamp.NEVER;
    ceiling = over && now.since(overSince).exceeds(TRIP_TIMEOUT) ? allowed : null;
  }

  /** Sections 4.1 and 4.2: no report has come, or none that shows a new packet. */
  boolean nobodyReceives() {
    return sentUnreported.exceeds(TRIP_TIMEOUT);
  }

  /** The parameters, with their highest rate lowered to any ceiling. */
  Parameters limit(Parameters wanted) {
    return ceiling == null
        ? wanted
        : wanted.withRateLimits(
            wanted.minRate(), ceiling.atMost(wanted.maxRate()).atLeast(wanted.minRate()));
  }

  /** Section 4.3: the rate has long been far over what TCP would take at this loss. */
  Optional<DataRate> ceiling() {
    return Optional.ofNullable(ceiling);
  }
}
