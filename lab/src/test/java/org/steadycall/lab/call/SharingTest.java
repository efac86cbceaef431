package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Flow.flow;
import static org.steadycall.lab.sim.Scenario.scenario;

import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.State;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.Buffer;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.window.Tcp;
import org.steadycall.lab.window.WindowTraffic;

/** How two-way calls with voice share a link. {@link SharingBenchmark} runs many more cases. */
@Execution(ExecutionMode.CONCURRENT)
class SharingTest {
  private static LongStream seeds() {
    return LongStream.rangeClosed(1, 3);
  }

  private static void assertFair(double share) {
    assertThat(share).isBetween(0.3, 0.65);
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 25, 50",
    "2500, 25, 50",
    "6000, 25, 50",
    "2500, 10, 100",
    "3000, 25, 150",
    "1500, 50, 500"
  })
  void besideCubicACallHasAFairShareWhicheverCameFirst(int kbit, int delay, int buffer) {
    var link = new Sharing(kbit, delay, buffer);
    assertThat(seeds().mapToDouble(seed -> link.shareBesideCubic(true, seed)))
        .allSatisfy(SharingTest::assertFair);
    assertThat(seeds().mapToDouble(seed -> link.shareBesideCubic(false, seed)))
        .allSatisfy(SharingTest::assertFair);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aCallThatStartsDuringAnUploadNeverPausesAndTheQueueLeavesWithTheUpload(long seed) {
    var trace = new CallTrace();
    FlowResult call = new Sharing(3000, 25, 150).besideCubic(trace.flow(), true).run(seed).flow(0);

    assertThat(trace.samples)
        .isNotEmpty()
        .noneMatch(sample -> sample.stats().decision().videoPaused());
    assertThat(trace.hasCompeted()).isTrue();
    assertThat(call.in(Span.between(75, 80)).delayMillis()).isLessThan(25 + 35);
  }

  @Test
  void framesAreProtectedFromAnUploadsOverflowBeforeTheUploadIsRecognised() {
    assertThat(seeds().boxed().flatMap(SharingTest::untilCompeting))
        .anyMatch(decision -> decision.state() == State.STEADY && decision.repair().nearOverflow());
  }

  private static Stream<Decision> untilCompeting(long seed) {
    var trace = new CallTrace();
    new Sharing(3000, 25, 150).besideCubic(trace.flow(), true).run(seed);
    return trace.samples.stream()
        .map(sample -> sample.stats().decision())
        .takeWhile(decision -> decision.state() != State.COMPETING);
  }

  @ParameterizedTest
  @CsvSource({"3500, 50, 300", "2000, 25, 100", "8000, 10, 50", "1000, 50, 300", "1000, 60, 50"})
  void aLatecomerHasItsShareWithinTwentySeconds(int kbit, int delay, int buffer) {
    var link = new Sharing(kbit, delay, buffer);
    double[] sorted =
        LongStream.rangeClosed(1, 5).mapToDouble(link::latecomerFairness).sorted().toArray();

    // Behind a buffer of five packets, about one call in ten is a little slower.
    assertThat(sorted[1]).isGreaterThan(0.95);
    assertThat(sorted[0]).isGreaterThan(0.9);
  }

  @Test
  void fairQueueingKeepsAnUploadsQueueFromACall() {
    LinkSpec link = link(mbps(3), millis(25)).withBuffer(new Buffer.FqCodel());
    Flow upload = flow("", WindowTraffic.download(Tcp.CUBIC, Tcp.FULL_PACKET));
    Result run = scenario("", seconds(40)).over(link).with(new CallTrace().flow(), upload).run(1);

    assertThat(run.flow(0).scored().kbps()).isBetween(900.0, 1950.0);
    assertThat(run.flow(0).scored().delayMillis()).isLessThan(60);
    assertThat(run.flow(1).scored().kbps()).isGreaterThan(1000);
  }

  @Test
  void callsOverShortAndLongPathsShareFairly() {
    Scenario mixed = scenario("", seconds(90)).over(link(mbps(4), TimeDelta.ZERO));
    for (int delay : new int[] {10, 25, 50, 100, 150}) {
      mixed = mixed.with(new CallTrace().flow().withExtraDelay(millis(delay)));
    }
    assertThat(mixed.run(1).fairness(Span.between(60, 90))).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @CsvSource({"2, 4000, 50", "3, 4000, 50", "5, 4000, 100", "5, 2500, 50", "8, 4000, 300"})
  void callsDoNotTakeEachOtherForACompetitor(int calls, int kbit, int buffer) {
    var link = new Sharing(kbit, 25, buffer);
    assertThat(seeds().map(seed -> link.competingAmongCalls(calls, seed))).containsOnly(0L);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5, 50", "1, 0.1, 500", "2, 0.2, 100", "2, 0.5, 500"})
  void norACapacityDrop(int calls, double left, int buffer) {
    var link = new Sharing(3000, 25, buffer);
    assertThat(seeds().map(seed -> link.competingAfterDrop(calls, left, seed))).containsOnly(0L);
  }

  @ParameterizedTest
  @CsvSource({"2000, 20, 50", "500, 60, 20", "20000, 10, 150"})
  void aLongerRouteIsFoundWithinFiveSeconds(int kbit, int delay, int longerBy) {
    var link = new Sharing(kbit, delay, 300);
    assertThat(seeds().mapToDouble(seed -> link.secondsToFindRoute(longerBy, seed)))
        .allSatisfy(seconds -> assertThat(seconds).isBetween(0.5, 5.0));
  }

  @ParameterizedTest
  @CsvSource({"600, 280", "600, 170", "600, 100", "400, 150", "2000, 100"})
  void aLinkThatShrinksEarlyInACallIsLeftWithNoStandingQueue(int before, int after) {
    Steps capacity = Steps.fixed(kbps(before)).then(kbps(after), seconds(5));
    Result run =
        scenario("", seconds(40))
            .over(link(capacity, millis(25)).withBuffer(60))
            .with(new CallTrace().flow())
            .run(1);
    assertThat(run.flow(0).in(Span.between(20, 40)).delayMillis()).isLessThan(100);
  }
}
