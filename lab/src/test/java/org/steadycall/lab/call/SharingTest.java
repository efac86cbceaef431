package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Flow.flow;
import static org.steadycall.lab.sim.Scenario.scenario;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.window.Tcp;
import org.steadycall.lab.window.WindowTraffic;

/** How calls with the default settings share a link. */
class SharingTest {
  private static final Flow CALL = flow("", RateTraffic.dccc(Parameters.defaults(), Source.VIDEO));
  private static final Flow DOWNLOAD = flow("", WindowTraffic.download(Tcp.CUBIC, bytes(1500)));

  @ParameterizedTest
  @CsvSource({"3500, 50", "2000, 25", "4000, 10", "1000, 50"})
  void aLatecomerHasItsShareWithinTwentySeconds(int capacity, int delay) {
    Scenario late =
        scenario("", seconds(40))
            .over(link(kbps(capacity), millis(delay)))
            .with(CALL)
            .with(CALL.from(seconds(20)));
    double[] fairness =
        LongStream.rangeClosed(1, 21)
            .mapToDouble(seed -> late.run(seed).fairness(Span.between(38, 40)))
            .sorted()
            .toArray();
    assertThat(fairness[fairness.length / 2]).as("the median").isGreaterThan(0.95);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void callsOverShortAndLongPathsShareFairly(long seed) {
    Scenario mixed = scenario("", seconds(150)).over(link(mbps(4), TimeDelta.ZERO));
    for (int delay : new int[] {10, 25, 50, 100, 150}) {
      mixed = mixed.with(CALL.withExtraDelay(millis(delay)));
    }
    assertThat(mixed.run(seed).fairness(Span.between(100, 150))).isGreaterThan(0.85);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void callsDoNotMistakeEachOtherForADownload(int calls) {
    Scenario crowd = scenario("", seconds(200)).over(link(mbps(4), millis(25)));
    for (int i = 0; i < calls; i++) {
      crowd = crowd.with(CALL.from(seconds(10 * i)));
    }
    assertThat(crowd.run(1).flow(0).scored().delayMillis()).isLessThan(100);
  }

  @ParameterizedTest
  @CsvSource({"2500, 25, 200", "1500, 50, 600", "4000, 10, 100", "2000, 50, 300"})
  void aDownloadAndACallEachGetAThirdAndTheQueueLeavesWithTheDownload(
      int capacity, int delay, int queue) {
    Result run =
        scenario("", seconds(100))
            .over(link(kbps(capacity), millis(delay)).withBuffer(millis(queue)))
            .with(CALL)
            .with(DOWNLOAD.from(seconds(15)).until(seconds(80)))
            .run(1);
    assertThat(run.flows())
        .allSatisfy(
            flow -> assertThat(flow.in(Span.between(20, 80)).kbps()).isGreaterThan(capacity / 3.0));
    assertThat(run.flow(0).in(Span.between(85, 100)).delayMillis()).isLessThan(delay + 35);
  }

  @Test
  void aCallKeepsItsShareThoughTheDownloadsQueueDipsAfterEachLoss() {
    Result run =
        scenario("", seconds(400))
            .over(link(mbps(4), millis(10)).withBuffer(millis(100)))
            .with(CALL)
            .with(DOWNLOAD.from(seconds(15)))
            .run(2);
    assertThat(run.flow(0).in(Span.between(300, 400)).kbps()).isBetween(1800.0, 2400.0);
  }

  @ParameterizedTest
  @CsvSource({"2500, 25, 200", "1500, 50, 600", "2500, 25, 1000", "10000, 15, 150"})
  void aCallThatStartsDuringADownloadKeepsAPicture(int capacity, int delay, int queue) {
    Scenario busy =
        scenario("", seconds(100))
            .over(link(kbps(capacity), millis(delay)).withBuffer(millis(queue)))
            .with(DOWNLOAD.until(seconds(80)));
    List<FlowResult> calls =
        IntStream.range(5, 25)
            .mapToObj(start -> busy.with(CALL.from(seconds(start))).run(start).flow(1))
            .toList();
    assertThat(calls)
        .filteredOn(call -> call.in(Span.between(35, 80)).kbps() > 150)
        .as("of twenty starts")
        .hasSizeGreaterThanOrEqualTo(18);
    assertThat(calls).allMatch(call -> call.in(Span.between(90, 100)).delayMillis() < delay + 35);
  }

  @ParameterizedTest
  @CsvSource({"600, 280", "600, 170", "600, 100", "400, 150", "2000, 100"})
  void aLinkThatShrinksEarlyInACallIsLeftWithNoStandingQueue(int before, int after) {
    Steps capacity = Steps.fixed(kbps(before)).then(kbps(after), seconds(5));
    Result run =
        scenario("", seconds(40)).over(link(capacity, millis(25)).withBuffer(60)).with(CALL).run(1);
    assertThat(run.flow(0).in(Span.between(20, 40)).delayMillis()).isLessThan(100);
  }
}
