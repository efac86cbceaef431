package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.sim.Wire;

/**
 * Google's controller as the paper simplifies draft-alvestrand-rmcat-congestion-02: no Kalman
 * filter, and a fixed threshold. This is the sender's half (section 4); {@link GccEstimator} is the
 * receiver's. Browsers run something much better.
 */
final class SimplifiedGcc implements Protocol {
  private static final DataSize FEEDBACK = bytes(100);

  /** The paper's interval between estimates. Receiver reports go with them. */
  private static final TimeDelta HEARTBEAT = seconds(1);

  // The draft gives neither; they are those of a call.
  private static final DataRate START_RATE = kbps(500);
  private static final DataRate MIN_RATE = kbps(50);

  private final Wire wire;

  private long sent;
  private DataRate rate = START_RATE;

  private Timestamp heardAt = Timestamp.NEVER;

  private final GccEstimator estimator = new GccEstimator(START_RATE);
  private Timestamp reportDue = Timestamp.NEVER;
  private long reportedThrough;
  private long arrived;

  SimplifiedGcc(Wire wire) {
    this.wire = wire;
  }

  @Override
  public DataRate rate() {
    return rate.atLeast(MIN_RATE);
  }

  @Override
  public void send(DataSize size, Runnable onArrival) {
    Timestamp now = wire.now();
    heardAt = heardAt.orEarlier(now);
    if (now.since(heardAt).exceeds(HEARTBEAT.times(2))) {
      heardAt = now;
      rate = rate.times(0.5);
    }
    long sequence = ++sent;
    wire.send(
        size,
        () -> {
          receive(sequence, size, now);
          onArrival.run();
        });
  }

  private void receive(long sequence, DataSize size, Timestamp sentAt) {
    Timestamp now = wire.now();
    arrived++;
    reportDue = reportDue.orEarlier(now.plus(HEARTBEAT));
    if (estimator.onPacket(size, sentAt, now)) {
      DataRate estimate = estimator.estimate();
      wire.reply(FEEDBACK, () -> onEstimate(estimate));
    }
    if (now.hasReached(reportDue)) {
      double loss = 1 - (double) arrived / (double) Math.max(arrived, sequence - reportedThrough);
      reportDue = now.plus(HEARTBEAT);
      reportedThrough = sequence;
      arrived = 0;
      estimator.onHeartbeat();
      DataRate estimate = estimator.estimate();
      wire.reply(FEEDBACK, () -> onReport(estimate, loss, size, wire.now().since(sentAt)));
    }
  }

  private void onEstimate(DataRate estimate) {
    rate = rate.atMost(estimate);
  }

  private void onReport(DataRate estimate, double loss, DataSize packet, TimeDelta roundTrip) {
    heardAt = wire.now();
    if (loss > 0.1) {
      rate = rate.times(1 - loss / 2);
    } else if (loss < 0.02) {
      rate = rate.plus(kbps(1)).times(1.05);
    }
    // The rate is never under TCP's, and with no loss that has no bound.
    rate = loss > 0 ? rate.atLeast(tcpFriendly(loss, packet, roundTrip)) : estimate;
    onEstimate(estimate);
  }

  /** The equation of RFC 3448, with a timeout of four round trips. */
  private static DataRate tcpFriendly(double loss, DataSize packet, TimeDelta roundTrip) {
    double roundTrips =
        Math.sqrt(2 * loss / 3) + 12 * Math.sqrt(3 * loss / 8) * loss * (1 + 32 * loss * loss);
    return packet.per(roundTrip).times(1 / roundTrips);
  }
}
