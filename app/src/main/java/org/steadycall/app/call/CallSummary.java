package org.steadycall.app.call;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.steadycall.app.tuning.Limit;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.events.DropReason;
import org.steadycall.transport.events.Ending;

/**
 * How a call went.
 *
 * @param figures empty if it never connected
 * @param verdicts on the limits of its script
 */
public record CallSummary(Ending ending, Optional<Figures> figures, List<Limit.Verdict> verdicts) {
  /** What was sent, or what was shown and played. Silences in the voice do not count. */
  public record Amount(long frames, TimeDelta voice) {}

  /**
   * Rate, delay and loss are of the outgoing stream, as means over time.
   *
   * @param dropped how many packets that came were thrown away, for each reason
   */
  public record Figures(
      TimeDelta length,
      Amount out,
      Amount in,
      DataRate sent,
      TimeDelta delay,
      TimeDelta roundTrip,
      double loss,
      Map<DropReason, Long> dropped) {}

  public boolean worked() {
    return !ending.failed() && figures.isPresent();
  }

  public boolean keptLimits() {
    return verdicts.stream().allMatch(Limit.Verdict::kept);
  }

  public CallSummary withEnding(Ending ending) {
    return new CallSummary(ending, figures, verdicts);
  }

  /** The figures for a terminal; nothing for a call that never connected. */
  public List<String> lines() {
    return figures.stream()
        .flatMap(
            call ->
                Stream.concat(describe(call).stream(), verdicts.stream().map(Limit.Verdict::line)))
        .toList();
  }

  private static List<String> describe(Figures call) {
    double seconds = Math.max(call.length().toSeconds(), 1e-3);
    Stream<String> voice =
        call.out().voice().plus(call.in().voice()).equals(TimeDelta.ZERO)
            ? Stream.empty()
            : Stream.of(
                String.format(
                    Locale.ROOT,
                    "Voice     %.1f s sent, %.1f s heard",
                    call.out().voice().toSeconds(),
                    call.in().voice().toSeconds()));
    Stream<String> always =
        Stream.of(
            String.format(Locale.ROOT, "Length    %.1f s", seconds),
            String.format(
                Locale.ROOT,
                "Sent      %d frames (%.1f fps), %s, %.1f%% lost",
                call.out().frames(),
                call.out().frames() / seconds,
                call.sent(),
                100 * call.loss()),
            String.format(
                Locale.ROOT,
                "Received  %d frames (%.1f fps)",
                call.in().frames(),
                call.in().frames() / seconds),
            "Delay     " + call.delay() + " one way, " + call.roundTrip() + " round trip");
    Stream<String> dropped =
        call.dropped().isEmpty()
            ? Stream.empty()
            : Stream.concat(
                Stream.of(
                    "Dropped   "
                        + call.dropped().values().stream().mapToLong(count -> count).sum()
                        + " bad packets"),
                call.dropped().entrySet().stream()
                    .map(each -> "          " + each.getValue() + " " + each.getKey().words()));
    return Stream.of(always, voice, dropped).flatMap(lines -> lines).toList();
  }
}
