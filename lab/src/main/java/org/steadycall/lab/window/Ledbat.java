package org.steadycall.lab.window;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import org.steadycall.congestion.units.TimeDelta;

/** Holds the queue at a target delay (RFC 6817, section 2.4.2), with the paper's values. */
final class Ledbat implements Window {
  private static final double GAIN = 0.5;
  private static final double ALLOWED_INCREASE = 1;
  private static final double MIN = 2;

  /** The base delay is the least of this many minutes. */
  private static final int BASE_HISTORY = 10;

  /** The current delay is the least of this many packets. */
  private static final int CURRENT_FILTER = 4;

  private final TimeDelta target;
  private final Deque<TimeDelta> leastByMinute = new ArrayDeque<>();
  private final Deque<TimeDelta> latest = new ArrayDeque<>();
  private long minute = -1;
  private double size = MIN;

  Ledbat(TimeDelta target) {
    this.target = target;
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public void onAck(Ack ack) {
    long thisMinute = ack.now().nanos() / seconds(60).nanos();
    TimeDelta least =
        thisMinute == minute ? leastByMinute.removeLast().atMost(ack.oneWay()) : ack.oneWay();
    minute = thisMinute;
    TimeDelta queue =
        leastAfter(ack.oneWay(), latest, CURRENT_FILTER)
            .minus(leastAfter(least, leastByMinute, BASE_HISTORY));
    size += GAIN * target.minus(queue).dividedBy(target) / size;
    size = Math.max(MIN, Math.min(size, ack.inFlight() + ALLOWED_INCREASE));
  }

  private static TimeDelta leastAfter(TimeDelta newest, Deque<TimeDelta> history, int length) {
    history.add(newest);
    if (history.size() > length) {
      history.remove();
    }
    return Collections.min(history);
  }

  @Override
  public void onLoss() {
    size = Math.min(size, Math.max(MIN, size / 2));
  }

  @Override
  public void onTimeout() {
    size = 1;
  }
}
