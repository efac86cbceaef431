package org.steadycall.congestion.clock;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Estimates the peer's clock less ours.
 *
 * <p>NTP halves each round trip, and so is wrong by half of any queue. Here only the quickest round
 * trip ever is halved. After that, a message in either direction that met no queue shows how far
 * the clocks have drifted; while there is none, the estimate coasts on the drift so far.
 */
public final class OffsetEstimator {
  /** The quickest message each way in this long counts as one measurement. */
  private static final TimeDelta ROUND = seconds(1);

  /** A message this close to the floor met no queue: timers and wake-ups vary by as much. */
  private static final TimeDelta TOLERANCE = millis(1);

  /**
   * While both directions are within this of the floor, either may be the start of a queue, and
   * following that one would carry the line away with it.
   */
  private static final TimeDelta NEAR_FLOOR = millis(5);

  /** The share of an excess that is believed then. */
  private static final double DOUBTFUL = 0.25;

  private final OffsetLine line;
  private TimeDelta minRoundTrip;
  private WindowedMinimum outFloor;
  private WindowedMinimum backFloor;

  private Timestamp roundBegan;
  // The quickest delay each way in this round, by the line as it now stands.
  private TimeDelta out;
  private TimeDelta back;

  public OffsetEstimator(Exchange first) {
    roundBegan = first.arrival();
    minRoundTrip = first.roundTrip().atLeast(TimeDelta.ZERO);
    out = back = minRoundTrip.times(0.5);
    line = new OffsetLine(roundBegan, first.outbound().minus(out));
    outFloor = new WindowedMinimum(roundBegan, out);
    backFloor = new WindowedMinimum(roundBegan, back);
  }

  public void add(Exchange exchange) {
    if (TimeDelta.ZERO.exceeds(exchange.roundTrip())) {
      return;
    }
    Timestamp now = exchange.arrival();
    TimeDelta newOut = exchange.outbound().minus(line.at(exchange.originate()));
    TimeDelta newBack = exchange.inbound().plus(line.at(now));
    boolean roundIsOver = now.since(roundBegan).exceeds(ROUND);
    if (roundIsOver) {
      TimeDelta moved = endRound(now);
      newOut = newOut.minus(moved);
      newBack = newBack.plus(moved);
      roundBegan = now;
    }
    out = out.atMost(newOut);
    back = back.atMost(newBack);
    // A round trip under zero means that a clock paused in mid-round, as in a suspend.
    if (roundIsOver || TimeDelta.ZERO.exceeds(out.plus(back))) {
      out = newOut;
      back = newBack;
    }
    if (minRoundTrip.exceeds(out.plus(back))) {
      recentre(now);
    }
  }

  /** The peer's clock less ours. */
  public TimeDelta offsetAt(Timestamp time) {
    return line.at(time);
  }

  /** Seconds that the peer's clock gains on ours in a second. */
  public double drift() {
    return line.drift();
  }

  /** The delay to the peer with no queue. */
  public TimeDelta baseOutboundDelay() {
    return outFloor.delay();
  }

  /** The most that an asymmetric path can have put the offset wrong. */
  public TimeDelta uncertainty() {
    return minRoundTrip.times(0.5);
  }

  /** When a message to the peer last met no queue. */
  public Timestamp outboundClearAt() {
    return outFloor.touchedAt();
  }

  /** When a message from the peer last met no queue. */
  public Timestamp inboundClearAt() {
    return backFloor.touchedAt();
  }

  private void recentre(Timestamp now) {
    minRoundTrip = out.plus(back);
    TimeDelta half = minRoundTrip.times(0.5);
    line.jump(out.minus(half));
    out = back = half;
    outFloor = new WindowedMinimum(now, half);
    backFloor = new WindowedMinimum(now, half);
  }

  /** Returns how far the line moved. */
  private TimeDelta endRound(Timestamp now) {
    TimeDelta before = line.at(now);
    TimeDelta half = minRoundTrip.times(0.5);
    TimeDelta excess = out.atMost(back).minus(half);
    TimeDelta error = back.exceeds(out) ? excess : excess.times(-1);
    TimeDelta outRise = out.minus(outFloor.delay());
    TimeDelta backRise = back.minus(backFloor.delay());

    if (!excess.exceeds(TOLERANCE)) {
      // An excess under zero is certain, since no message is quicker than the empty path.
      if (excess.abs().exceeds(TOLERANCE.plus(line.maxDriftBy(now)))) {
        line.jump(error);
      } else {
        boolean doubtful =
            excess.exceeds(TimeDelta.ZERO) && NEAR_FLOOR.exceeds(out.atLeast(back).minus(half));
        line.correct(now, doubtful ? error.times(DOUBTFUL) : error);
      }
    } else if (!outRise.abs().atLeast(backRise.abs()).exceeds(TOLERANCE)) {
      // The route has grown longer. A floor may be a queue's trough, so it takes both to agree.
      line.correct(now, outRise.minus(backRise).times(0.5));
    }
    TimeDelta moved = line.at(now).minus(before);
    outFloor.add(now, out.minus(moved), TOLERANCE);
    backFloor.add(now, back.plus(moved), TOLERANCE);
    return moved;
  }
}
