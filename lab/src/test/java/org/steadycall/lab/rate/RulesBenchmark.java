package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Flow.flow;
import static org.steadycall.lab.sim.Scenario.scenario;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.steadycall.congestion.Controller;
import org.steadycall.congestion.Controllers;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.input.TraceFile;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.window.Tcp;
import org.steadycall.lab.window.WindowTraffic;

/** Prints what each rule of the tuned profile is worth. Its arguments are mahimahi traces. */
public final class RulesBenchmark {
  private static final int SEEDS = 9;
  private static final Parameters TUNED =
      Parameters.defaults().withRateLimits(kbps(50), kbps(4000));

  private RulesBenchmark() {}

  public static void main(String[] traces) {
    Map<String, Scenario> paths = paths(traces);
    System.out.println("| Without | " + String.join(" | ", paths.keySet()) + " |");
    System.out.println("|---".repeat(paths.size() + 1) + "|");
    printRow("Nothing", Void.class, paths.values());
    for (Class<?> rule : Controllers.RULES) {
      printRow("`" + rule.getSimpleName() + "`", rule, paths.values());
    }
  }

  private static Map<String, Scenario> paths(String[] traces) {
    LinkSpec steady = link(mbps(2), millis(25));
    Steps steps = Steps.fixed(mbps(1)).then(mbps(2.5), seconds(40)).then(kbps(600), seconds(60));
    Traffic download = WindowTraffic.download(Tcp.CUBIC, bytes(1500));
    var paths = new LinkedHashMap<String, Scenario>();
    paths.put("Start", over(steady, 3));
    paths.put("Steady", over(steady, 40));
    paths.put("Steps", over(link(steps, millis(50)), 80));
    paths.put("3% loss", over(steady.withLoss(Loss.random(0.03)), 40));
    paths.put("Long", over(link(mbps(3), millis(150)), 60));
    paths.put("Thin", over(link(kbps(150), millis(30)), 60));
    paths.put("Shallow", over(steady.withBuffer(millis(25)), 40));
    paths.put("TCP", over(steady, 60).with(flow("", download).from(seconds(10))));
    paths.put("TCP first", over(steady, 60).with(flow("", download)));
    for (String trace : traces) {
      Path file = Path.of(trace);
      paths.put(
          file.getFileName().toString().split("-", 2)[0],
          over(link(TraceFile.read(file), millis(20)).withBuffer(300), 60));
    }
    return paths;
  }

  private static Scenario over(LinkSpec link, int length) {
    return scenario("", seconds(length))
        .scoredOn(Span.between(0, length))
        .over(link, link(mbps(100), link.delay()));
  }

  private static void printRow(String name, Class<?> rule, Collection<Scenario> paths) {
    Traffic video =
        wire -> {
          Controller controller = Controllers.without(rule, TUNED, Dccc.START_RATE);
          return Source.VIDEO.drive(
              new Dccc(controller, TimeDelta.ZERO, wire), wire, VideoSource.Pacing.BRISK);
        };
    System.out.print("| " + name + " |");
    for (Scenario path : paths) {
      List<FlowResult> runs =
          IntStream.rangeClosed(1, SEEDS)
              .mapToObj(seed -> path.with(flow("", video)).run(seed).flows())
              .map(flows -> flows.get(flows.size() - 1))
              .toList();
      System.out.printf(
          " %.0f, %.0f |",
          median(runs, run -> run.scored().kbps()), median(runs, FlowResult::frameDelayP95));
    }
    System.out.println();
  }

  private static double median(List<FlowResult> runs, ToDoubleFunction<FlowResult> figure) {
    return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
  }
}
