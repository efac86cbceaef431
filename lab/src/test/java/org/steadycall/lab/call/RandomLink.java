package org.steadycall.lab.call;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Flow.flow;
import static org.steadycall.lab.sim.Scenario.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.window.Tcp;
import org.steadycall.lab.window.WindowTraffic;

/** A seeded random path, and how a two-way call with voice fares on it. */
final class RandomLink {
  static final double MAX_PAUSE_SECONDS = 1.5;
  static final double MAX_LATE_DRAIN_SECONDS = 2;

  private static final double CALL_FROM = 4;
  private static final double SECONDS = 48;
  private static final double[] STEP_SECONDS = {18, 30};
  private static final double OUTAGE_AT = 41;
  private static final double ROOM_FOR_VIDEO_KBPS = 300;

  /** Voice and control messages, which no sender can hold back. */
  private static final double VOICE_KBPS = 80;

  /**
   * How the call fared.
   *
   * @param pause the longest that video was paused with room for it, in seconds
   * @param lateDrains for each capacity drop, how long after the least possible the queue was gone
   * @param used the call's share of what it could have had
   */
  record Outcome(
      RandomLink link, double pause, List<Double> lateDrains, double used, double frameDelayP95) {
    double lateDrain() {
      return lateDrains.stream().mapToDouble(late -> late).max().orElse(0);
    }
  }

  final CallTrace trace = new CallTrace();
  private final long seed;
  private final Random random;
  private final Steps capacity;
  private final double delay;
  private final double buffer;
  private final LinkSpec there;
  private final LinkSpec back;
  private final Optional<Flow> upload;
  private final Optional<Flow> download;

  RandomLink(long seed) {
    this.seed = seed;
    // Neighbouring seeds would give this generator nearly the same first number.
    random = new Random(new SplittableRandom(seed).nextLong());
    capacity = randomSteps();
    delay = between(0.005, 0.3);
    buffer = between(0.02, 2);
    LinkSpec link =
        link(capacity, seconds(delay))
            .withBuffer(seconds(buffer))
            .withJitter(millis(between(0.2, 4)));
    if (happens(0.3)) {
      link = link.withLoss(new Loss(between(0.001, 0.05), happens(0.5) ? 1 : 3));
    }
    if (happens(0.25)) {
      link =
          link.withStalls(new LinkSpec.Stalls(seconds(between(0.5, 5)), millis(between(20, 150))));
    }
    there = link;
    back = link.withCapacity(Steps.fixed(kbps(between(300, 50_000))));
    upload = transfer(0.25);
    download = transfer(0.2).map(Flow::inReverse);
  }

  Result simulate() {
    return scenario("Link " + seed, seconds(SECONDS))
        .scoredOn(Span.between(CALL_FROM, SECONDS))
        .over(there, back)
        .with(trace.flow().from(seconds(CALL_FROM)))
        .with(Stream.concat(upload.stream(), download.stream()).toArray(Flow[]::new))
        .run(seed);
  }

  Outcome run() {
    FlowResult call = simulate().flow(0);
    double pause = 0;
    double longest = 0;
    double usable = 0;
    for (double at = CALL_FROM; at < SECONDS; at += 0.01) {
      pause = trace.isPausedAt(at) && availableKbps(at) >= ROOM_FOR_VIDEO_KBPS ? pause + 0.01 : 0;
      longest = Math.max(longest, pause);
      usable += 0.01 * Math.min(availableKbps(at), Parameters.defaults().maxRate().toKbps());
    }
    List<Double> lateDrains =
        Arrays.stream(STEP_SECONDS)
            .filter(at -> capacityKbps(at) < capacityKbps(at - 1) && isOurs(at + 1))
            .mapToObj(at -> queueGoneAt(call, at) - earliestDrain(call, at))
            .toList();
    return new Outcome(
        this,
        longest,
        lateDrains,
        call.scored().kbps() * (SECONDS - CALL_FROM) / usable,
        call.frameDelayP95());
  }

  /**
   * An ideal sender hears of the drop after a round trip, and from then on sends only voice. The
   * feedback waits behind any download.
   */
  private double earliestDrain(FlowResult call, double dropAt) {
    Figures before = call.in(Span.between(dropAt - 1, dropAt));
    double roundTrip = 2 * delay + (isOn(download, dropAt) ? buffer : 0);
    double after = capacityKbps(dropAt) - ackKbps(dropAt);
    double standing = before.kbps() * Math.max(0, before.delayMillis() / 1000 - delay);
    double queued =
        Math.min(
            standing + Math.max(0, before.sentKbps() - after) * roundTrip,
            Math.max(standing, buffer * after));
    return dropAt + roundTrip + queued / (after - VOICE_KBPS);
  }

  /**
   * The queue is gone once a second's packets wait, on average, no longer than the law's longest
   * equilibrium of 50 ms, a packet's own time on the link, and any stall.
   */
  private double queueGoneAt(FlowResult call, double dropAt) {
    double stall = there.stalls().map(stalls -> stalls.length().toMillis()).orElse(0.0);
    double allowed = 1000 * delay + 50 + 1250 * 8 / capacityKbps(dropAt) + stall;
    double at = Math.ceil(4 * (dropAt + delay)) / 4;
    while (at + 1 < SECONDS && !(call.in(Span.between(at, at + 1)).delayMillis() <= allowed)) {
      at += 0.25;
    }
    return at - delay;
  }

  /** Beside an upload, half of the link is the call's to have. */
  private double availableKbps(double second) {
    double open =
        1 - there.stalls().map(stalls -> stalls.length().dividedBy(stalls.period())).orElse(0.0);
    return Math.max(0, capacityKbps(second) * open - ackKbps(second))
        * (isOn(upload, second) ? 0.5 : 1);
  }

  /**
   * Whether the queue is the call's to drain, and not that of an upload or a flood of
   * acknowledgements.
   */
  private boolean isOurs(double second) {
    return !isOn(upload, second) && capacityKbps(second) - ackKbps(second) > VOICE_KBPS + 10;
  }

  /** A download's acknowledgements take the call's own direction. */
  private double ackKbps(double second) {
    return isOn(download, second)
        ? back.capacity().nominalAt(TimeDelta.ZERO).toKbps() * 52 / 1500
        : 0;
  }

  private double capacityKbps(double second) {
    return capacity.at(seconds(second)).toKbps();
  }

  private static boolean isOn(Optional<Flow> transfer, double second) {
    return transfer
        .filter(flow -> flow.sendsThrough(Span.between(second, second + 0.001)))
        .isPresent();
  }

  private Steps randomSteps() {
    Steps steps = Steps.fixed(kbps(between(100, 50_000)));
    for (double at : STEP_SECONDS) {
      steps = happens(0.6) ? steps.then(kbps(between(100, 50_000)), seconds(at)) : steps;
    }
    if (happens(0.2)) {
      DataRate last = steps.at(seconds(OUTAGE_AT));
      var outage =
          Stream.of(
              new Steps.Step(seconds(OUTAGE_AT), DataRate.ZERO),
              new Steps.Step(seconds(OUTAGE_AT + between(0.3, 3)), last));
      steps = new Steps(Stream.concat(steps.steps().stream(), outage).toList());
    }
    return steps;
  }

  /** It was there before the call, or starts in it. */
  private Optional<Flow> transfer(double chance) {
    if (!happens(chance)) {
      return Optional.empty();
    }
    Tcp tcp = happens(0.75) ? Tcp.CUBIC : Tcp.BBR;
    return Optional.of(
        flow(tcp.toString(), WindowTraffic.download(tcp, Tcp.FULL_PACKET))
            .from(seconds(happens(0.5) ? 0 : 10)));
  }

  /** Each factor of two in the range is as likely as any other. */
  private double between(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private boolean happens(double chance) {
    return random.nextDouble() < chance;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "link %d: %s kbit/s, %.0f ms, buffer %.0f ms, loss %.1f%%%s%s%s",
        seed,
        capacity.steps().stream()
            .map(
                step ->
                    Math.round(step.rate().toKbps()) + "@" + Math.round(step.from().toSeconds()))
            .toList(),
        1000 * delay,
        1000 * buffer,
        100 * there.loss().share(),
        there
            .stalls()
            .map(stalls -> ", stalls of " + stalls.length() + " every " + stalls.period())
            .orElse(""),
        upload.map(flow -> ", " + flow.name() + " upload").orElse(""),
        download.map(flow -> ", " + flow.name() + " download").orElse(""));
  }
}
