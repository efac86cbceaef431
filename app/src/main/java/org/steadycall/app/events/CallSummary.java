package org.steadycall.app.events;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.steadycall.app.stats.Direction;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Metric;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.stats.report.Verdict;
import org.steadycall.app.tuning.Limit;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.text.Words;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.DropReason;

/**
 * How a call went.
 *
 * @param peer whom it is of, in a call that has had several; otherwise empty
 * @param figures empty if it never connected
 * @param verdicts on the limits of its script
 */
public record CallSummary(
    Optional<String> peer, Ending ending, Optional<Figures> figures, List<Limit.Verdict> verdicts) {
  public CallSummary(Ending ending, Optional<Figures> figures, List<Limit.Verdict> verdicts) {
    this(Optional.empty(), ending, figures, verdicts);
  }

  /** What was sent, or what was shown and played. Silences in the voice do not count. */
  public record Amount(long frames, TimeDelta voice) {}

  /**
   * The figures of a call that connected.
   *
   * @param stats from its start to its end
   * @param dropped how many packets that came were thrown away, for each reason
   */
  public record Figures(
      TimeDelta length, Amount out, Amount in, Stretch stats, Map<DropReason, Long> dropped) {}

  public boolean worked() {
    return !ending.failed() && figures.isPresent();
  }

  public boolean keptLimits() {
    return verdicts.stream().allMatch(Limit.Verdict::kept);
  }

  public CallSummary withEnding(Ending ending) {
    return new CallSummary(peer, ending, figures, verdicts);
  }

  /** The same, of one of several peers. */
  public CallSummary of(String label) {
    return new CallSummary(
        Optional.of(label),
        ending,
        figures,
        verdicts.stream()
            .map(
                verdict ->
                    new Limit.Verdict(
                        verdict.kept(), verdict.limit() + " with " + label, verdict.finding()))
            .toList());
  }

  public CallSummary withVerdicts(List<Limit.Verdict> all) {
    return new CallSummary(peer, ending, figures, all);
  }

  /** Why the call, or this peer's part in it, is over. */
  public String departure() {
    return peer.map(
            label ->
                ending.equals(new Ending.Closed(CloseReason.HangUp.REMOTE))
                    ? label + " has left."
                    : "With " + label + ": " + ending.sentence())
        .filter(any -> !ending.equals(Ending.hungUp()))
        .orElse(ending.sentence());
  }

  /** The figures for a terminal; nothing for a call that never connected. */
  public List<String> lines() {
    return figures.stream()
        .flatMap(
            call ->
                Stream.of(
                        peer.map(label -> "Peer      " + label).stream(),
                        describe(call).stream(),
                        verdicts.stream().map(Limit.Verdict::line))
                    .flatMap(part -> part))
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
    Stretch stats = call.stats();
    double unreported = Metric.DELAY_MEAN.outgoing().unmeasuredSeconds(stats);
    double delay = Metric.DELAY_MEAN.outgoing().of(stats);
    Stream<String> always =
        Stream.of(
            Words.format("Length    %.1f s", seconds),
            Words.format(
                    "Sent      %d frames (%.1f fps), %.0f kbit/s",
                    call.out().frames(),
                    call.out().frames() / seconds,
                    Metric.SENT_RATE.outgoing().of(stats))
                + (Double.isNaN(delay)
                    ? ""
                    : Words.format(", %.1f%% lost", Metric.LOSS.outgoing().of(stats))),
            Words.format(
                "Received  %d frames (%.1f fps)", call.in().frames(), call.in().frames() / seconds),
            (Double.isNaN(delay)
                    ? "Delay     not measured"
                    : "Delay     "
                        + millis(delay)
                        + " one way, "
                        + millis(stats.mean(Figure.ROUND_TRIP))
                        + " round trip")
                + (unreported > 0 ? Words.format("; no report came for %.1f s", unreported) : ""));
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
    Stream<String> playout =
        Stream.of(Direction.values())
            .filter(direction -> !(stats.isTestCall() && direction == Direction.INCOMING))
            .filter(direction -> !Verdict.playoutOf(stats, direction).isEmpty())
            .map(
                direction ->
                    Words.format(
                        "%-9s %s", direction.title(), Verdict.playoutOf(stats, direction)));
    return Stream.of(
            always,
            voice,
            playout,
            dropped,
            Stream.of(Verdict.TOO_BUSY).filter(any -> stats.wasTooBusy()))
        .flatMap(lines -> lines)
        .toList();
  }
}
