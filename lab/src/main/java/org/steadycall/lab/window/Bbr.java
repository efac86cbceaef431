package org.steadycall.lab.window;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * A sender like version 1 of BBR. It paces at the highest delivery rate of the last ten rounds,
 * keeps at most twice the bandwidth-delay product in flight, and ignores loss.
 */
final class Bbr implements Window {
  private static final double STARTUP_GAIN = 2.89;
  private static final double WINDOW_GAIN = 2;
  private static final List<Double> GAIN_CYCLE = List.of(1.25, 0.75, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0);
  private static final int FILTER_ROUNDS = 10;

  /** Startup ends after three rounds in which the delivery rate grew by less than a quarter. */
  private static final int FLAT_ROUNDS = 3;

  private static final double INITIAL_PACKETS = 10;
  private static final double MIN_PACKETS = 4;
  private static final TimeDelta MIN_RTT_WINDOW = seconds(10);
  private static final TimeDelta PROBE_RTT_TIME = millis(200);

  private enum Mode {
    STARTUP,
    DRAIN,
    PROBE_BW,
    PROBE_RTT
  }

  /** The delivery rate of each recent round, in packets a second. */
  private final Deque<Double> deliveryRates = new ArrayDeque<>();

  private Mode mode = Mode.STARTUP;
  private double bandwidth;
  private double bandwidthAtLastGrowth;
  private int flatRounds;
  private int rounds;
  private int ackedInRound;
  private @Nullable Timestamp roundBegan;
  private TimeDelta minRtt = seconds(60);
  private Timestamp minRttAt = Timestamp.ZERO;
  private Timestamp probeRttEndsAt = Timestamp.NEVER;

  @Override
  public double size() {
    return switch (mode) {
      case STARTUP, DRAIN -> Math.max(INITIAL_PACKETS, STARTUP_GAIN * bandwidthDelayProduct());
      case PROBE_BW -> Math.max(MIN_PACKETS, WINDOW_GAIN * bandwidthDelayProduct());
      case PROBE_RTT -> MIN_PACKETS;
    };
  }

  @Override
  public TimeDelta pacingGap() {
    double gain =
        switch (mode) {
          case STARTUP -> STARTUP_GAIN;
          case DRAIN -> 1 / STARTUP_GAIN;
          case PROBE_BW -> GAIN_CYCLE.get(rounds % GAIN_CYCLE.size());
          case PROBE_RTT -> 1;
        };
    return bandwidth == 0 ? TimeDelta.ZERO : seconds(1 / (gain * bandwidth));
  }

  @Override
  public void onAck(Ack ack) {
    Timestamp now = ack.now();
    ackedInRound++;
    if (roundBegan == null) {
      roundBegan = now;
    } else if (now.since(roundBegan).exceeds(ack.roundTrip())) {
      endRound(ackedInRound / now.since(roundBegan).toSeconds());
      roundBegan = now;
      ackedInRound = 0;
    }
    boolean expired = mode == Mode.PROBE_BW && now.since(minRttAt).exceeds(MIN_RTT_WINDOW);
    if (expired || minRtt.exceeds(ack.roundTrip())) {
      minRtt = ack.roundTrip();
      minRttAt = now;
    }
    if (expired) {
      mode = Mode.PROBE_RTT;
      probeRttEndsAt = now.plus(ack.roundTrip()).plus(PROBE_RTT_TIME);
    } else if (mode == Mode.DRAIN
        ? ack.inFlight() <= size() / STARTUP_GAIN
        : mode == Mode.PROBE_RTT && now.hasReached(probeRttEndsAt)) {
      mode = Mode.PROBE_BW;
    }
  }

  @Override
  public void onLoss() {
    // The model of the path sets the rate, whatever is lost.
  }

  @Override
  public void onTimeout() {
    roundBegan = null;
    ackedInRound = 0;
  }

  private void endRound(double deliveryRate) {
    rounds++;
    deliveryRates.add(deliveryRate);
    if (deliveryRates.size() > FILTER_ROUNDS) {
      deliveryRates.remove();
    }
    bandwidth = Collections.max(deliveryRates);
    if (bandwidth >= 1.25 * bandwidthAtLastGrowth) {
      bandwidthAtLastGrowth = bandwidth;
      flatRounds = 0;
    } else if (mode == Mode.STARTUP && ++flatRounds == FLAT_ROUNDS) {
      mode = Mode.DRAIN;
    }
  }

  private double bandwidthDelayProduct() {
    return bandwidth * minRtt.toSeconds();
  }
}
