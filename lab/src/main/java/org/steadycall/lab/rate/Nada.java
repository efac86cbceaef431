package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.sim.Wire;

/**
 * NADA as in draft-zhu-rmcat-nada-03, with the paper's values. RFC 8698 is a later and quite
 * different design.
 */
final class Nada implements Protocol {
  private static final DataRate MIN_RATE = kbps(100);
  private static final DataRate MAX_RATE = kbps(6000);

  /** The weight α of each packet in the smoothed signal. */
  private static final double SMOOTHING = 0.001;

  /** τ₀: how far ahead the signal is projected. */
  private static final double PREDICTION_SECONDS = 0.1;

  /** d_L: the delay that a lost packet counts as (section 5.1). */
  private static final double LOSS_SECONDS = 1;

  /** The draft's slow start has no stated length. This one does not bear on the steady state. */
  private static final TimeDelta SLOW_START = seconds(10);

  /** The draft projects from one packet to the next, so each packet is answered. */
  private static final DataSize ANSWER = bytes(50);

  private final Wire wire;

  private @Nullable Timestamp startedAt;
  private long sent;
  private DataRate reference = MAX_RATE;

  private long expected;
  private Timestamp lastArrival = Timestamp.ZERO;
  private double signal;
  private double leastDelay = Double.POSITIVE_INFINITY;

  Nada(Wire wire) {
    this.wire = wire;
  }

  @Override
  public DataRate rate() {
    double started = startedAt == null ? 0 : wire.now().since(startedAt).dividedBy(SLOW_START);
    return reference.atMost(between(started));
  }

  @Override
  public void send(DataSize size, Runnable onArrival) {
    Timestamp now = wire.now();
    if (startedAt == null) {
      startedAt = now;
    }
    long sequence = sent++;
    wire.send(
        size,
        () -> {
          receive(sequence, wire.now().since(now).toSeconds());
          onArrival.run();
        });
  }

  private void receive(long sequence, double delay) {
    double before = expected == 0 ? delay : signal;
    signal = before;
    for (; expected < sequence; expected++) {
      signal += SMOOTHING * (delay + LOSS_SECONDS - signal);
    }
    expected = Math.max(expected, sequence + 1);
    signal += SMOOTHING * (delay - signal);
    leastDelay = Math.min(leastDelay, delay);

    double gap = wire.now().since(lastArrival).toSeconds();
    lastArrival = wire.now();
    if (gap > 0) {
      double predicted = signal + (signal - before) / gap * PREDICTION_SECONDS;
      DataRate next = predicted > leastDelay ? between(leastDelay / predicted) : MAX_RATE;
      wire.reply(ANSWER, () -> reference = next);
    }
  }

  private static DataRate between(double share) {
    return MIN_RATE.plus(MAX_RATE.minus(MIN_RATE).times(share));
  }
}
