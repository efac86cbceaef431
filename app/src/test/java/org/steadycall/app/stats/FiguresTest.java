package org.steadycall.app.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.PlayoutReport;

class FiguresTest {
  private static void describe(FrameMeter meter, Sample.Builder sample, Timestamp now) {
    sample.put(
        Direction.INCOMING,
        new PlayoutReport(meter.report(Optional.empty(), now), Optional.empty()));
  }

  private static Sample afterGaps(int... gapsInMillis) {
    var meter = new FrameMeter();
    Timestamp now = Timestamp.ZERO;
    meter.onFrame(now);
    for (int gap : gapsInMillis) {
      now = now.plus(millis(gap));
      meter.onFrame(now);
    }
    var sample = new Sample.Builder();
    describe(meter, sample, now);
    return sample.build("");
  }

  @ParameterizedTest
  @CsvSource({
    "32, 181, 0, 0",
    "32, 182, 1, 0",
    "128, 383, 0, 0",
    "128, 384, 1, 0",
    "32, 5000, 1, 0",
    "32, 5001, 0, 1"
  })
  void freezesAndPausesAreAsTheW3cDefinesThem(int usual, int gap, int freezes, int pauses) {
    Sample sample = afterGaps(usual, usual, usual, usual, usual, usual, usual, usual, gap);
    assertThat(sample.get(Figure.FREEZES)).isEqualTo(freezes);
    assertThat(sample.get(Figure.FROZEN)).isEqualTo(freezes * gap / 1000.0);
    assertThat(sample.get(Figure.PAUSES)).isEqualTo(pauses);
  }

  @Test
  void aFreezeCountsWhileItLastsAndACameraThatIsOffDoesNot() {
    var meter = new FrameMeter();
    IntStream.range(0, 10)
        .forEach(frame -> meter.onFrame(Timestamp.ZERO.plus(millis(100 * frame))));
    var during = new Sample.Builder();
    describe(meter, during, Timestamp.ZERO.plus(millis(2900)));
    assertThat(during.build("").get(Figure.FROZEN)).isEqualTo(2);

    meter.setExpected(false, Timestamp.ZERO.plus(millis(2900)));
    meter.setExpected(true, Timestamp.ZERO.plus(seconds(60)));
    meter.onFrame(Timestamp.ZERO.plus(seconds(61)));
    var after = new Sample.Builder();
    describe(meter, after, Timestamp.ZERO.plus(seconds(61)));
    assertThat(after.build("").get(Figure.FROZEN) + after.build("").get(Figure.PAUSED))
        .isEqualTo(2);
  }

  /**
   * As they were once stored: a pause from 2 to 8 s counts when it ends, and its lines have zeros.
   */
  private static CallLog storedOutage(int calls) {
    var log = new CallLog();
    for (int line = 0; line < 10 * calls; line++) {
      int second = line % 10 + 1;
      boolean dead = second > 2 && second < 8;
      log.add(
          new Sample.Builder()
              .put(Figure.TIME, line + 1)
              .put(Figure.RECEIVED, dead ? 0 : 700)
              .put(Figure.DELAY, dead ? 25 : 60)
              .put(Figure.FREEZES, 0)
              .put(Figure.FROZEN, 0)
              .put(Figure.PAUSES, second < 8 ? 0 : 1)
              .put(Figure.PAUSED, second < 8 ? 0 : 6)
              .build(line > 0 && second == 1 ? Period.NEXT_CALL : ""));
    }
    return log;
  }

  @ParameterizedTest
  @CsvSource({
    "0, 2, 0, 0",
    "0, 4, 50, 1",
    "4, 6, 100, 1",
    "6, 10, 50, 1",
    "8, 10, 0, 0",
    "0, 20, 60, 2"
  })
  void aFreezeLiesWhereItHappened(double from, double to, double percent, int freezes) {
    Stretch stretch = storedOutage(2).between(from, to);
    assertThat(Metric.FROZEN_SHARE.incoming().of(stretch)).isEqualTo(percent);
    assertThat(Metric.FREEZES.incoming().of(stretch)).isEqualTo(freezes);
  }

  @Test
  void whatTheOtherSideReportsAfterAnOutageLiesInTheOutage() {
    var log = new CallLog();
    for (int second = 1; second <= 10; second++) {
      int frozen = second < 7 ? 0 : 3;
      var picture =
          new PlayoutReport.Picture(
              Optional.empty(),
              30,
              new PlayoutReport.Gaps(frozen / 3, seconds(frozen)),
              PlayoutReport.Gaps.NONE);
      var voice = new PlayoutReport.Voice(Optional.empty(), seconds(second), seconds(frozen));
      boolean silent = second == 5 || second == 6;
      log.add(
          new Sample.Builder()
              .put(Figure.TIME, second)
              .put(
                  Direction.OUTGOING,
                  silent
                      ? PlayoutReport.NONE
                      : new PlayoutReport(Optional.of(picture), Optional.of(voice)))
              .build(""));
    }
    assertThat(Metric.FROZEN_SHARE.outgoing().of(log.whole())).isEqualTo(30);
    assertThat(Metric.FROZEN.outgoing().of(log.between(4, 7))).isEqualTo(3);
    assertThat(Metric.VOICE_CONCEALED.outgoing().of(log.whole())).isEqualTo(30);
    assertThat(Metric.VOICE_CONCEALED.outgoing().of(log.between(7, 10))).isZero();
    assertThat(Metric.FROZEN.incoming().of(log.whole())).isNaN();
  }

  @Test
  void aTimeWithNoReportHasNoDelay() {
    assertThat(Metric.DELAY_MEAN.outgoing().of(storedOutage(1).whole())).isEqualTo(60);
    assertThat(Metric.DELAY_MEAN.outgoing().unmeasuredSeconds(storedOutage(1).whole()))
        .isEqualTo(5);
    assertThat(Metric.DELAY_MEAN.outgoing().of(storedOutage(1).between(3, 7))).isNaN();
  }

  @Test
  void thinningLosesNoFreezeAndNoOutage() {
    Stretch all = storedOutage(5000).whole();
    assertThat(Metric.FREEZES.incoming().of(all)).isEqualTo(5000);
    assertThat(Metric.FROZEN.incoming().of(all)).isEqualTo(30_000);
    assertThat(Metric.DELAY_MEAN.outgoing().unmeasuredSeconds(all)).isGreaterThanOrEqualTo(25_000);
  }

  @Test
  void aRisingRateIsNotReceivedFasterThanItIsSent() {
    var log = new CallLog();
    for (double time = 0.05; time < 10; time += 0.05) {
      // What left is a mean over half a second, and what arrived left a tenth of a second ago.
      log.add(
          new Sample.Builder()
              .put(Figure.TIME, time)
              .put(Figure.SENT, 200 * Math.max(0, time - 0.25))
              .put(Figure.RECEIVED, 200 * Math.max(0.01, time - 0.1))
              .build(""));
    }
    assertThat(Metric.SENT_RATE.outgoing().of(log.whole()))
        .isCloseTo(1000, within(5.0))
        .isGreaterThan(Metric.RECEIVED_RATE.outgoing().of(log.whole()));
  }

  @Test
  void theFrameRateIsOfTheLastSecond() {
    assertThat(afterGaps(100, 100, 500, 250, 250).get(Figure.FRAME_RATE_IN)).isEqualTo(3);
  }

  @Test
  void aLongCallIsThinnedAndKeepsItsChangesItsMeanAndItsEnd() {
    var log = new CallLog();
    for (int i = 1; i <= 200_001; i++) {
      log.add(
          new Sample.Builder()
              .put(Figure.TIME, i / 20.0)
              .put(Figure.DELAY, i / 1000.0)
              .build(i % 33_333 == 0 ? "h 30" : ""));
    }
    assertThat(log.whole().samples()).hasSizeBetween(9_000, 18_100);
    assertThat(log.whole().changes()).hasSize(6);
    assertThat(log.whole().mean(Figure.DELAY)).isCloseTo(100, within(0.1));
    assertThat(log.seconds()).isEqualTo(10_000.05);
  }

  @Test
  void aDragIsOneChange() {
    var log = new CallLog();
    List.of("threshold 60", "threshold 65", "threshold 100", "h 30")
        .forEach(
            change ->
                log.add(new Sample.Builder().put(Figure.TIME, log.seconds() + 0.1).build(change)));
    assertThat(log.whole().changes())
        .extracting(Sample::change)
        .containsExactly("threshold 100", "h 30");
  }

  @ParameterizedTest
  @CsvSource({
    "LOSS, 0.01, GOOD",
    "LOSS, 0.1, YOU_LOSE",
    "DELAY, 300, YOU_QUEUE",
    "TARGET, 100, YOU_ARE_SLOW",
    "LOSS_IN, 0.1, THEY_LOSE",
    "FROZEN, 2, THEY_FREEZE",
    "ROUND_TRIP, 650, FAR"
  })
  void troubleIsLaidAtItsSideAndPasses(Figure figure, double value, Quality expected) {
    var log = new CallLog();
    for (int second = 1; second <= 20; second++) {
      var sample =
          new Sample.Builder()
              .put(Figure.TIME, second)
              .put(Figure.DELAY, 50)
              .put(Figure.THRESHOLD, 40)
              .put(Figure.TARGET, 800)
              .put(Figure.FRAME_RATE_OUT, 30)
              .put(Figure.FROZEN, 0)
              .put(Figure.PAUSED, 0)
              .put(Figure.FREEZES, 0)
              .put(Figure.PAUSES, 0);
      log.add((second >= 8 && second <= 10 ? sample.put(figure, value) : sample).build(""));
      if (second == 10) {
        assertThat(Quality.of(log, true)).isEqualTo(expected);
      }
    }
    assertThat(Quality.of(log, true)).isEqualTo(Quality.GOOD);
  }
}
