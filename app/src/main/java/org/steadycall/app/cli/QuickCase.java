package org.steadycall.app.cli;

import static java.util.Objects.requireNonNullElse;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.input.Readings;
import org.steadycall.lab.input.TraceFile;
import org.steadycall.lab.link.Buffer;
import org.steadycall.lab.link.Capacity;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Scenario;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The options that describe equal DCCC flows on one link. */
final class QuickCase {
  private static final Readings READ = Readings.AFTER_FLAGS;

  @Option(
      names = "--capacity",
      paramLabel = "KBPS",
      description = "The link's rate, or steps such as 1000@0,2500@40 (2000).")
  @Nullable Steps capacity;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "A mahimahi trace, in place of --capacity.")
  @Nullable Path trace;

  @Option(
      names = "--delay",
      paramLabel = "MS",
      converter = Delay.class,
      description = "The link's delay each way (25).")
  TimeDelta delay = millis(25);

  @Option(
      names = "--buffer",
      paramLabel = "PACKETS",
      description = "The link's buffer, which may also be a time (300ms).")
  @Nullable Buffer buffer;

  @Option(
      names = "--loss",
      paramLabel = "PERCENT",
      converter = Share.class,
      description = "Random loss on the way there (0).")
  double loss;

  @Option(
      names = "--jitter",
      paramLabel = "MS",
      converter = Delay.class,
      description = "The most random delay on the way there (0).")
  TimeDelta jitter = TimeDelta.ZERO;

  @Option(
      names = "--flows",
      paramLabel = "N",
      converter = Count.class,
      description = "How many flows share the link (1).")
  int flows = 1;

  @Option(
      names = "--source",
      paramLabel = "ideal|video|call",
      description = "Evenly spaced packets, silent video, or a two-way call with voice (ideal).")
  Source source = Source.IDEAL;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      converter = Length.class,
      description = "The length of the run (120).")
  @Nullable TimeDelta length;

  Scenario scenario(Options call) {
    LinkSpec there =
        LinkSpec.link(capacity(), delay).withLoss(Loss.random(loss)).withJitter(jitter);
    Parameters defaults = Parameters.defaults();
    Parameters parameters =
        defaults
            .withProfile(call.tester.profile)
            .withThreshold(requireNonNullElse(call.tester.threshold, defaults.threshold()))
            .withRateLimits(
                defaults.minRate(), requireNonNullElse(call.tester.maxRate, Readings.MAX_RATE));
    return Scenario.scenario(
            "DCCC on one link",
            requireNonNullElse(length, requireNonNullElse(call.duration, seconds(120))))
        .over(
            buffer == null ? there : there.withBuffer(buffer),
            LinkSpec.link(Readings.MAX_RATE, delay))
        .with(flows, Flow.flow("Flow", RateTraffic.dccc(parameters, source)));
  }

  private Capacity capacity() {
    return trace != null
        ? TraceFile.read(trace)
        : requireNonNullElse(capacity, Steps.fixed(mbps(2)));
  }

  static final class Delay implements ITypeConverter<TimeDelta> {
    @Override
    public TimeDelta convert(String text) {
      return READ.delay(text);
    }
  }

  static final class Length implements ITypeConverter<TimeDelta> {
    @Override
    public TimeDelta convert(String text) {
      return READ.duration(text);
    }
  }

  static final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return READ.share(text);
    }
  }

  static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return READ.flows(text);
    }
  }

  static final class Seed implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return READ.seed(text);
    }
  }
}
