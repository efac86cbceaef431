package org.steadycall.lab.call;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Flow.flow;
import static org.steadycall.lab.sim.Scenario.scenario;

import java.util.List;
import java.util.stream.Stream;
import org.steadycall.congestion.Parameters;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.window.Tcp;
import org.steadycall.lab.window.WindowTraffic;

/** Two-way calls with voice and the default settings, beside other flows on one link. */
record Sharing(int kbit, int delay, int buffer) {
  private static final Flow CALL = flow("Call", new CallTraffic(Parameters.defaults(), true));
  private static final Flow UPLOAD =
      flow("Upload", WindowTraffic.download(Tcp.CUBIC, Tcp.FULL_PACKET));

  /** The call's share of the link in the minute that it has beside CUBIC. */
  double shareBesideCubic(boolean cubicFirst, long seed) {
    return besideCubic(CALL, cubicFirst).run(seed).flow(0).in(Span.between(10, 70)).kbps() / kbit;
  }

  /** The second of the two starts at 10 s. CUBIC ends at 70 s, and the call at 80 s. */
  Scenario besideCubic(Flow call, boolean cubicFirst) {
    return over(path(), 80)
        .with(call.from(seconds(cubicFirst ? 10 : 0)))
        .with(UPLOAD.from(seconds(cubicFirst ? 0 : 10)).until(seconds(70)));
  }

  /** Jain's index of two calls, over the last 3 s of the latecomer's first twenty. */
  double latecomerFairness(long seed) {
    return over(path(), 32)
        .with(CALL, CALL.from(seconds(12)))
        .run(seed)
        .fairness(Span.between(29, 32));
  }

  /** How many of so many calls, which start 4 s apart, ever took the others for a competitor. */
  long competingAmongCalls(int calls, long seed) {
    List<CallTrace> traces = Stream.generate(CallTrace::new).limit(calls).toList();
    Scenario crowd = over(path(), 4 * calls + 30);
    for (int i = 0; i < calls; i++) {
      crowd = crowd.with(traces.get(i).flow().from(seconds(4 * i)));
    }
    crowd.run(seed);
    return traces.stream().filter(CallTrace::hasCompeted).count();
  }

  /** The same, of calls on a link that falls to the given share of its capacity. */
  long competingAfterDrop(int calls, double left, long seed) {
    List<CallTrace> traces = Stream.generate(CallTrace::new).limit(calls).toList();
    Steps capacity = Steps.fixed(kbps(kbit)).then(kbps(kbit * left), seconds(15));
    over(path().withCapacity(capacity), 35)
        .with(traces.stream().map(CallTrace::flow).toArray(Flow[]::new))
        .run(seed);
    return traces.stream().filter(CallTrace::hasCompeted).count();
  }

  /** The seconds until the threshold is above the delay of a route that has become longer. */
  double secondsToFindRoute(int longerBy, long seed) {
    var trace = new CallTrace();
    over(path().withReroute(new LinkSpec.Reroute(seconds(12), millis(delay + longerBy))), 25)
        .with(trace.flow())
        .run(seed);
    return trace.samples.stream()
            .filter(
                sample ->
                    sample.second() > 12
                        && sample.stats().threshold().toMillis() >= delay + longerBy)
            .mapToDouble(CallTrace.Sample::second)
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY)
        - 12;
  }

  LinkSpec path() {
    return link(kbps(kbit), millis(delay)).withBuffer(millis(buffer)).withJitter(millis(0.5));
  }

  private static Scenario over(LinkSpec link, double length) {
    return scenario("", seconds(length)).over(link);
  }

  @Override
  public String toString() {
    return kbit + " kbit/s, " + delay + " ms, buffer " + buffer + " ms";
  }
}
