package org.steadycall.transport.rtp.pacing;

import java.util.ArrayDeque;
import java.util.Deque;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The rate of what was counted in a sliding window. */
public final class RateMeter {
  private record Sample(Timestamp at, DataSize size) {}

  private final TimeDelta window;
  private final Deque<Sample> samples = new ArrayDeque<>();
  private DataSize inWindow = DataSize.ZERO;

  public RateMeter(TimeDelta window) {
    this.window = window;
  }

  public void add(DataSize size, Timestamp now) {
    expire(now);
    samples.add(new Sample(now, size));
    inWindow = inWindow.plus(size);
  }

  public DataRate rate(Timestamp now) {
    expire(now);
    return inWindow.per(window);
  }

  private void expire(Timestamp now) {
    while (!samples.isEmpty() && now.since(samples.getFirst().at()).exceeds(window)) {
      inWindow = inWindow.minus(samples.removeFirst().size());
    }
  }
}
