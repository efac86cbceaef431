package org.steadycall.app.cli;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.study.Bench;

/** Tells how far a study has come, now and then. One that is over at once says nothing. */
final class ProgressLines implements Bench.Progress {
  private static final TimeDelta INTERVAL = seconds(2);

  private final Consumer<String> lines;
  private final LongSupplier nanoTime;
  private long toldAt;

  ProgressLines(Consumer<String> lines, LongSupplier nanoTime) {
    this.lines = lines;
    this.nanoTime = nanoTime;
    this.toldAt = nanoTime.getAsLong();
  }

  @Override
  public void at(int part, int parts, String run, double share) {
    long now = nanoTime.getAsLong();
    if (now - toldAt >= INTERVAL.nanos()) {
      toldAt = now;
      lines.accept(
          (parts > 1 ? "Part " + part + " of " + parts + ". " : "")
              + run
              + ": "
              + (int) (100 * share)
              + "%");
    }
  }
}
