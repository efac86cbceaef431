package org.steadycall.lab.paper;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.report.Chart;
import org.steadycall.lab.report.RunViews;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.study.Contender;
import org.steadycall.text.Words;

/** What the experiments share. */
final class Setup {
  static final Parameters LAW = Contender.PUBLISHED;
  static final double THRESHOLD_MILLIS = Contender.USUAL_DELAY.toMillis();

  /** The paper gives no length for its runs. In this one the slowest of them has settled. */
  static final TimeDelta LENGTH = seconds(400);

  /** A third flow comes and goes in the dumbbell and the parking lot. */
  static final Span VISIT = Span.between(100, 260);

  static final Span WITH_VISITOR = Span.between(200, 260);
  static final Span LAST_MINUTE = Span.between(340, 400);

  static final Flow CROSS_TRAFFIC =
      Flow.flow("Cross traffic", RateTraffic.constant(Steps.fixed(kbps(500)))).inBackground();

  /** Shares count as equal from this index up. For two flows it allows 55 to 45. */
  static final double FAIR = 0.99;

  private Setup() {}

  static Flow dccc(String name) {
    return dccc(name, LAW);
  }

  static Flow dccc(String name, Parameters parameters) {
    return Flow.flow(name, RateTraffic.dccc(parameters, Source.IDEAL));
  }

  static Flow visitor(String name) {
    return dccc(name).from(VISIT.from()).until(VISIT.to());
  }

  static List<Chart> charts(String label, Result run) {
    return List.of(
        RunViews.rates(label.isEmpty() ? "Rate" : label + ": rate", run),
        RunViews.delays(label.isEmpty() ? "Delay" : label + ": delay", run)
            .withLevel("Threshold", THRESHOLD_MILLIS));
  }

  /** One figure of each DCCC flow that sent in the span, as words. */
  static String each(Result run, Span span, ToDoubleFunction<Figures> figure) {
    return Words.list(
        run.foreground().stream()
            .map(flow -> flow.in(span))
            .filter(figures -> figures.sentKbps() > 0)
            .toList(),
        figure);
  }

  static Figures together(Result run, Span span) {
    return run.foreground().stream().map(flow -> flow.in(span)).reduce(Figures::plus).orElseThrow();
  }

  static double capacityKbps(Result run) {
    return run.scenario().hops().get(0).there().capacity().nominalAt(TimeDelta.ZERO).toKbps();
  }

  static boolean near(double value, double expected, double share) {
    return Math.abs(value - expected) <= share * Math.abs(expected);
  }
}
