package org.steadycall.app.stats.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.Direction;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.stats.Stretch;
import org.steadycall.transport.events.PlayoutReport;

class VerdictTest {
  private final Random random = new Random(1);

  /** A test call of 20 s, whose delay wanders by about 8 ms over a few seconds. */
  private Stretch call(
      String threshold, double delay, double psnr, double frozenShare, double load) {
    var log = new CallLog();
    double wander = 8 * random.nextGaussian();
    for (int tenth = 1; tenth <= 200; tenth++) {
      wander = 0.95 * wander + 2.5 * random.nextGaussian();
      var sample =
          new Sample.Builder()
              .put(Figure.TIME, tenth / 10.0)
              .put(Figure.PSNR, psnr + 0.3 * random.nextGaussian())
              .put(Figure.CPU_LOAD, load);
      var picture =
          new PlayoutReport.Picture(
              Optional.of(millis(delay + wander)),
              30,
              new PlayoutReport.Gaps(0, seconds(frozenShare * tenth / 10)),
              PlayoutReport.Gaps.NONE);
      sample.put(Direction.OUTGOING, new PlayoutReport(Optional.of(picture), Optional.empty()));
      log.add(
          (tenth == 1
                  ? sample.put(new Sample.Heading("", "", "threshold " + threshold, true))
                  : sample)
              .build(""));
    }
    return log.whole();
  }

  private Stretch call(String threshold, double delay, double psnr) {
    return call(threshold, delay, psnr, 0, 0.5);
  }

  private static List<String> said(Stretch a, Stretch b) {
    return new CallReport(List.of(new CallReport.Named("a", a), new CallReport.Named("b", b)))
        .asText();
  }

  @Test
  void itSaysWhatWasBetterByHowMuchAndWhatIsWithinChance() {
    assertThat(said(call("160", 220, 38), call("60", 120, 38)).get(0))
        .matches(
            "B \\(b, with threshold 60\\) was better than A \\(a, with threshold 160\\): outgoing screen delay was lower by (9|10)\\d?\\d[.\\d]* ± [.\\d]+ ms\\."
                + " The differences in outgoing frozen time and outgoing picture quality are within chance\\.");
  }

  @Test
  void aTradeIsCalledOne() {
    assertThat(said(call("60", 120, 36), call("160", 220, 38)).get(0))
        .containsSubsequence(
            "Each was better at something",
            "With A",
            "screen delay was lower",
            "With B",
            "picture quality was higher");
  }

  @Test
  void aSettingIsSeldomFoundToDifferFromItself() {
    assertThat(
            IntStream.range(0, 200)
                .filter(
                    any ->
                        !said(call("60", 80, 38), call("60", 80, 38)).get(0).startsWith("Neither"))
                .count())
        .isLessThanOrEqualTo(10);
  }

  @Test
  void aBusyMachineIsNamed() {
    assertThat(said(call("60", 80, 38), call("60", 80, 38, 0, 0.97))).contains(Verdict.TOO_BUSY);
    assertThat(said(call("60", 80, 38), call("60", 80, 38, 0, 0.8)))
        .doesNotContain(Verdict.TOO_BUSY);
  }

  /** The automatic threshold has 100 ms and 36 dB, and the other 160 ms. */
  @ParameterizedTest
  @CsvSource({"36, 0, auto", "36.6, 0, auto", "38, 0, 160", "36, 0.05, 160"})
  void moreDelayIsRecommendedOnlyIfItBuysEnough(
      double psnr, double frozenWithAuto, String recommended) {
    var sweep =
        new SweepReport(
            List.of(
                new Trial("home", "160", call("160", 160, psnr), ""),
                new Trial("home", "auto", call("auto", 100, 36, frozenWithAuto, 0.5), "")));
    assertThat(sweep.asText().get(0))
        .startsWith("On home, use threshold " + recommended + ". Against ");
  }
}
