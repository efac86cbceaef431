package org.steadycall.app.call;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.events.Ending;

/**
 * How a call went.
 *
 * @param figures empty if it never connected
 */
public record CallSummary(Ending ending, Optional<Figures> figures) {
  /** Rate, delay and loss are of the outgoing stream, as means over time. */
  public record Figures(
      TimeDelta length,
      long framesSent,
      long framesReceived,
      DataRate sent,
      TimeDelta delay,
      TimeDelta roundTrip,
      double loss) {}

  public boolean worked() {
    return !ending.failed() && figures.isPresent();
  }

  /** The figures for a terminal; nothing for a call that never connected. */
  public List<String> lines() {
    return figures.map(CallSummary::describe).orElse(List.of());
  }

  private static List<String> describe(Figures call) {
    double seconds = Math.max(call.length().toSeconds(), 1e-3);
    return List.of(
        String.format(Locale.ROOT, "Length    %.1f s", seconds),
        String.format(
            Locale.ROOT,
            "Sent      %d frames (%.1f fps), %s, %.1f%% lost",
            call.framesSent(),
            call.framesSent() / seconds,
            call.sent(),
            100 * call.loss()),
        String.format(
            Locale.ROOT,
            "Received  %d frames (%.1f fps)",
            call.framesReceived(),
            call.framesReceived() / seconds),
        "Delay     " + call.delay() + " one way, " + call.roundTrip() + " round trip");
  }
}
