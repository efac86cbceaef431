package org.steadycall.app.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.Timestamp;

class FiguresTest {
  private static Sample afterGaps(int... gapsInMillis) {
    var meter = new FrameMeter();
    Timestamp now = Timestamp.ZERO;
    meter.onFrame(now);
    for (int gap : gapsInMillis) {
      now = now.plus(millis(gap));
      meter.onFrame(now);
    }
    var sample = new Sample.Builder();
    meter.describe(sample, now);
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
              .put(Figure.FROZEN, 0);
      log.add((second >= 8 && second <= 10 ? sample.put(figure, value) : sample).build(""));
      if (second == 10) {
        assertThat(Quality.of(log, true)).isEqualTo(expected);
      }
    }
    assertThat(Quality.of(log, true)).isEqualTo(Quality.GOOD);
  }
}
