package org.steadycall.app.call;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;

/** How busy all of this machine's processors are, whoever keeps them so. Any thread may use it. */
final class MachineLoad {
  /**
   * Java is still compiling the call for this long, and the first picture must not wait for this
   * class.
   */
  private static final TimeDelta START = seconds(2);

  private static final TimeDelta INTERVAL = seconds(1);

  /** A machine that wakes a thread this late had no time to spare, whatever its counters say. */
  private static final TimeDelta LATE = millis(100);

  private volatile double load = Double.NaN;
  private volatile boolean stopped;

  void start() {
    Threads.start("machine-load", this::watch);
  }

  /** From 0 to 1, over the last second; not a number while that is not known. */
  double load() {
    return load;
  }

  void stop() {
    stopped = true;
  }

  private void watch() {
    Threads.sleepUntil(Threads.now().plus(START), () -> stopped);
    if (!stopped
        && ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system) {
      system.getCpuLoad(); // Each reading is of the time since the last.
      while (!stopped) {
        Timestamp due = Threads.now().plus(INTERVAL);
        Threads.sleepUntil(due, () -> stopped);
        boolean late = Threads.now().since(due).exceeds(LATE);
        double read = system.getCpuLoad();
        load = late ? 1 : read >= 0 ? read : Double.NaN;
      }
    }
  }
}
