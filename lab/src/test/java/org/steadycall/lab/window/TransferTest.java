package org.steadycall.lab.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Flow.flow;
import static org.steadycall.lab.sim.Scenario.scenario;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.link.Outage;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Traffic;

/** Each kind of TCP, and LEDBAT, shows the behaviour that it is known for. */
class TransferTest {
  private static final Traffic LEDBAT = WindowTraffic.ledbat(millis(100), Tcp.FULL_PACKET);

  private static Flow download(Tcp tcp) {
    return flow(tcp.toString(), WindowTraffic.download(tcp, Tcp.FULL_PACKET));
  }

  private static Result run(LinkSpec link, double length, Flow... flows) {
    return scenario("", seconds(length)).over(link, link.withLoss(Loss.NONE)).with(flows).run(1);
  }

  private static double kbpsOf(Tcp tcp, LinkSpec link) {
    return run(link, 900, download(tcp)).flow(0).scored().kbps();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BBR")
  void aDownloadFillsTheLinkAndItsBuffer(Tcp tcp) {
    Figures flow = run(link(mbps(2), millis(50)), 120, download(tcp)).flow(0).scored();
    assertThat(flow.kbps()).isGreaterThan(1950);
    assertThat(flow.maxDelayMillis()).isGreaterThan(340);
    assertThat(flow.loss()).isBetween(1e-5, 0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02})
  void bbrFillsTheLinkThroughRandomLossAndLeavesADeepBufferEmpty(double loss) {
    Figures flow =
        run(link(mbps(5), millis(25)).withLoss(Loss.random(loss)), 60, download(Tcp.BBR))
            .flow(0)
            .scored();
    assertThat(flow.kbps()).isGreaterThan(4500);
    assertThat(flow.delayMillis()).isLessThan(25 + 50);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.01})
  void newRenoFollowsTheSquareRootLaw(double loss) {
    double mathis = Tcp.FULL_PACKET.per(millis(50)).toKbps() * Math.sqrt(1.5 / loss);
    assertThat(kbpsOf(Tcp.NEWRENO, link(mbps(200), millis(25)).withLoss(Loss.random(loss))))
        .isCloseTo(mathis, withinPercentage(15));
  }

  /** Rows of the table in RFC 3649, appendix B. */
  @ParameterizedTest
  @CsvSource({"38, 1, 0.50", "118, 2, 0.44", "1058, 8, 0.33", "10661, 30, 0.21", "84035, 71, 0.10"})
  void highSpeedFollowsItsTable(double window, double increase, double decrease) {
    assertThat(HighSpeed.increase(window)).isCloseTo(increase, within(0.6));
    assertThat(HighSpeed.decrease(window)).isCloseTo(decrease, within(0.005));
  }

  @Test
  void highSpeedOutrunsNewRenoOnlyWhereWindowsAreLarge() {
    LinkSpec fat = link(mbps(200), millis(100)).withLoss(Loss.random(1e-4));
    LinkSpec thin = fat.withLoss(Loss.random(0.02));
    assertThat(kbpsOf(Tcp.HIGHSPEED, fat) / kbpsOf(Tcp.NEWRENO, fat)).isGreaterThan(1.5);
    assertThat(kbpsOf(Tcp.HIGHSPEED, thin) / kbpsOf(Tcp.NEWRENO, thin)).isCloseTo(1, within(0.05));
  }

  @Test
  void westwoodKeepsItsRateThroughRandomLoss() {
    LinkSpec wireless = link(mbps(5), millis(50)).withLoss(Loss.random(0.005));
    assertThat(kbpsOf(Tcp.WESTWOOD, wireless) / kbpsOf(Tcp.NEWRENO, wireless)).isGreaterThan(1.5);
  }

  @Test
  void cubicRisesToItsLastWindowRestsThereAndThenProbes() {
    var cubic = new Cubic();
    double window = cubic.shrink(1000);
    assertThat(window).isEqualTo(700);
    TimeDelta roundTrip = millis(100);
    double k = Math.cbrt(300 / 0.4);
    for (int round = 0; round < 180; round++) {
      double elapsed = round * roundTrip.toSeconds();
      assertThat(window).isCloseTo(0.4 * Math.pow(elapsed - k, 3) + 1000, withinPercentage(1.5));
      for (int packet = 0, packets = (int) window; packet < packets; packet++) {
        Timestamp now = Timestamp.ZERO.plus(roundTrip.times(round + (double) packet / packets));
        window =
            cubic.grow(
                window, new Window.Ack(now, roundTrip, roundTrip, roundTrip, packets, false));
      }
    }
  }

  @Test
  void cubicMatchesNewRenoWhereLossIsCommon() {
    LinkSpec link = link(mbps(200), millis(10)).withLoss(Loss.random(0.005));
    assertThat(kbpsOf(Tcp.CUBIC, link) / kbpsOf(Tcp.NEWRENO, link)).isCloseTo(1, within(0.15));
  }

  @Test
  void ledbatHoldsTheQueueAtItsTarget() {
    Figures flow = run(link(mbps(3), millis(25)), 120, flow("", LEDBAT)).flow(0).scored();
    assertThat(flow.kbps()).isCloseTo(3000, withinPercentage(1));
    assertThat(flow.delayMillis()).isCloseTo(25 + 4 + 100, within(4.0));
  }

  @Test
  void ledbatYieldsToTcp() {
    Result run =
        run(
            link(mbps(3), millis(25)).withBuffer(millis(500)),
            120,
            flow("", LEDBAT),
            download(Tcp.NEWRENO).from(seconds(20)));
    assertThat(run.flow(0).scored().kbps()).isLessThan(150);
  }

  @Test
  void aDownloadComesBackAfterAnOutageThatLosesEverything() {
    Steps broken = Outage.in(mbps(2), seconds(10), seconds(20));
    assertThat(
            run(link(broken, millis(25)).withBuffer(10), 60, download(Tcp.NEWRENO))
                .flow(0)
                .scored()
                .kbps())
        .isGreaterThan(1800);
  }

  @Test
  void browsingFetchesAbout40KilobytesEveryTenSeconds() {
    Result run =
        scenario("", seconds(3000))
            .over(link(mbps(10), millis(5)))
            .with(10, flow("", WindowTraffic.browsing(Tcp.CUBIC)))
            .run(1);
    assertThat(
            run.flows().stream().mapToDouble(flow -> flow.scored().kbps()).average().orElseThrow())
        .isCloseTo(40 * 8 / 10.0, withinPercentage(10));
  }
}
