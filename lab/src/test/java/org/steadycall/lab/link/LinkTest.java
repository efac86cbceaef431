package org.steadycall.lab.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

class LinkTest {
  private static final DataSize TEN_MILLISECONDS = bytes(1250);
  private static final LinkSpec MEGABIT = link(mbps(1), millis(25));

  /** When each packet that is not dropped arrives, in ms. */
  private static List<Double> arrivals(LinkSpec spec, DataSize size, double... sentAt) {
    var link = new Link(spec, 1);
    return Arrays.stream(sentAt)
        .mapToObj(at -> link.send(size, Timestamp.ZERO.plus(millis(at))))
        .flatMap(Optional::stream)
        .map(at -> at.since(Timestamp.ZERO).toMillis())
        .toList();
  }

  private static double[] every(double millis, int packets) {
    return IntStream.range(0, packets).mapToDouble(i -> i * millis).toArray();
  }

  /** A letter for each of many packets: x for lost, and a dot for delivered. */
  private static String fates(Loss loss) {
    var link = new Link(MEGABIT.withLoss(loss), 1);
    return IntStream.range(0, 100_000)
        .mapToObj(
            i -> link.send(TEN_MILLISECONDS, Timestamp.ZERO.plus(seconds(i))).isEmpty() ? "x" : ".")
        .collect(Collectors.joining());
  }

  @Test
  void aBurstQueuesUntilTheBufferIsFull() {
    assertThat(arrivals(MEGABIT.withBuffer(millis(30)), TEN_MILLISECONDS, every(0, 6)))
        .containsExactly(35.0, 45.0, 55.0, 65.0);
    assertThat(arrivals(MEGABIT.withBuffer(2), TEN_MILLISECONDS, 0, 0, 0, 10, 10))
        .containsExactly(35.0, 45.0, 55.0);
  }

  @Test
  void aStepActsOnThePacketsThatAlreadyWait() {
    LinkSpec halved = MEGABIT.withCapacity(Steps.fixed(mbps(1)).then(mbps(0.5), millis(15)));
    assertThat(arrivals(halved, TEN_MILLISECONDS, 0, 0, 0)).containsExactly(35.0, 50.0, 70.0);
  }

  @Test
  void packetsWaitOutAnOutage() {
    LinkSpec broken = MEGABIT.withCapacity(Outage.in(mbps(1), millis(10), seconds(1)));
    assertThat(arrivals(broken, TEN_MILLISECONDS, 0, 500, 600))
        .containsExactly(35.0, 1035.0, 1045.0);
  }

  @Test
  void packetsWaitOutAStall() {
    LinkSpec stalling = MEGABIT.withStalls(new LinkSpec.Stalls(millis(500), millis(100)));
    assertThat(arrivals(stalling, TEN_MILLISECONDS, 0, 450, 600))
        .containsExactly(35.0, 535.0, 635.0);
  }

  @Test
  void aNewRouteHasItsOwnDelay() {
    LinkSpec rerouted = MEGABIT.withReroute(new LinkSpec.Reroute(millis(100), millis(70)));
    assertThat(arrivals(rerouted, TEN_MILLISECONDS, 0, 200)).containsExactly(35.0, 280.0);
  }

  @Test
  void aPolicerDropsWhatIsOverItsRateAndDelaysNothing() {
    LinkSpec policed = MEGABIT.withPolicer(new LinkSpec.Policer(kbps(500), millis(100)));
    assertThat(arrivals(policed, TEN_MILLISECONDS, every(10, 1000)))
        .hasSizeBetween(500, 506)
        .last(InstanceOfAssertFactories.DOUBLE)
        .isLessThanOrEqualTo(9990 + 35);
  }

  @Test
  void aChangeAppliesToTheNextPacket() {
    var link = new Link(MEGABIT, 1);
    link.send(TEN_MILLISECONDS, Timestamp.ZERO);
    link.change(spec -> spec.withCapacity(Steps.fixed(mbps(2))));
    assertThat(link.send(TEN_MILLISECONDS, Timestamp.ZERO))
        .contains(Timestamp.ZERO.plus(millis(40)));
  }

  @Test
  void aTraceLetsBytesGoAtItsMomentsAndRepeats() {
    LinkSpec recorded = link(new Trace(0, 10, 10, 40), TimeDelta.ZERO);
    assertThat(arrivals(recorded, bytes(1000), every(0, 8)))
        .containsExactly(0.0, 10.0, 10.0, 10.0, 40.0, 40.0, 40.0, 50.0);
    assertThat(arrivals(recorded, bytes(1500), 11, 40, 40, 131))
        .as("a chance that nothing waited for is gone")
        .containsExactly(40.0, 40.0, 50.0, 160.0);
    assertThat(recorded.capacity().nominalAt(TimeDelta.ZERO)).isEqualTo(kbps(1200));
  }

  @ParameterizedTest
  @CsvSource({"0.2, 1, 1.25", "0.05, 8, 8"})
  void lossHasItsShareAndItsBursts(double share, double burst, double meanRun) {
    String fates = fates(new Loss(share, burst));
    var runs =
        Pattern.compile("x+")
            .matcher(fates)
            .results()
            .mapToInt(run -> run.end() - run.start())
            .summaryStatistics();
    assertThat((double) runs.getSum() / fates.length()).isCloseTo(share, withinPercentage(10));
    assertThat(runs.getAverage()).isCloseTo(meanRun, withinPercentage(10));
  }

  @Test
  void jitterSpreadsDelayAndKeepsOrder() {
    LinkSpec shaky = MEGABIT.withJitter(millis(50));
    assertThat(arrivals(shaky, TEN_MILLISECONDS, every(10, 1000))).isSorted();
    var delays =
        arrivals(shaky, TEN_MILLISECONDS, every(1000, 1000)).stream()
            .mapToDouble(at -> at % 1000)
            .summaryStatistics();
    assertThat(delays.getMin()).isBetween(35.0, 36.0);
    assertThat(delays.getMax()).isBetween(84.0, 85.0);
  }

  @Test
  void reorderedPacketsAreOvertaken() {
    List<Double> arrivals =
        arrivals(MEGABIT.withReordering(0.05), TEN_MILLISECONDS, every(10, 10_000));
    assertThat(
            IntStream.range(1, arrivals.size())
                .filter(i -> arrivals.get(i) < arrivals.get(i - 1))
                .count())
        .isBetween(400L, 550L);
  }

  @Test
  void impossibleSettingsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Steps.fixed(DataRate.ZERO));
    assertThatIllegalArgumentException().isThrownBy(() -> Loss.random(1.5));
    assertThatIllegalArgumentException().isThrownBy(() -> new Loss(0.9, 2));
  }
}
