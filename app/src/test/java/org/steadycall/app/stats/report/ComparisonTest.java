package org.steadycall.app.stats.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Metric;
import org.steadycall.app.stats.Period;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.stats.Stretch;

class ComparisonTest {
  /**
   * Twelve seconds at each threshold. The delay is wild for four, and then 10 ms over it, give or
   * take 2 in turn.
   */
  private static List<Period> periods(int... thresholds) {
    var samples = new ArrayList<Sample>();
    for (int tenth = 0; tenth < 120 * thresholds.length; tenth++) {
      int threshold = thresholds[tenth / 120];
      var figures = new Sample.Builder();
      figures.put(Figure.TIME, tenth / 10.0);
      figures.put(
          Figure.DELAY,
          tenth % 120 < 40 ? 900 : threshold + 10 + ((tenth % 120 - 51) / 20 % 2 == 0 ? 2 : -2));
      samples.add(figures.build(tenth % 120 == 0 ? "threshold " + threshold : ""));
    }
    return Period.of(new Stretch(samples, 0));
  }

  @Test
  void eachStretchHasItsOwnFiguresWithoutTheSettlingTime() {
    List<Period> periods = periods(60, 160, 60);

    assertThat(periods)
        .extracting(Period::span)
        .containsExactly("5 to 12 s", "17 to 24 s", "29 to 36 s");
    assertThat(periods)
        .extracting(period -> Math.round(Metric.DELAY_MEAN.outgoing().of(period.settled())))
        .containsExactly(70L, 170L, 70L);
  }

  @Test
  void stretchesOfOneSettingArePooledAndTheDifferenceHasItsScatter() {
    Comparison both = Comparison.within(periods(60, 160, 60)).orElseThrow();
    Difference delay = both.differences().get(0);

    assertThat(List.of(both.a().name(), both.b().name()))
        .containsExactly("threshold 60", "threshold 160");
    assertThat(delay.a().blocks()).isEqualTo(2 * delay.b().blocks());
    assertThat(delay.amount()).isCloseTo(100, within(0.1));
    assertThat(delay.margin()).isBetween(17.0, 20.0);
  }

  @Test
  void theLastTwoSettingsAreComparedAndOneAloneIsNot() {
    assertThat(Comparison.within(periods(30, 60, 160)).orElseThrow().a().name())
        .isEqualTo("threshold 60");
    assertThat(Comparison.within(periods(60, 60))).isEmpty();
  }

  @Test
  void aStretchHasOneMedianWhereverItIsShown() {
    var samples = new ArrayList<Sample>();
    for (int tenth = 0; tenth < 240; tenth++) {
      samples.add(
          new Sample.Builder()
              .put(Figure.TIME, tenth / 10.0)
              .put(Figure.CAPTURE_TO_SCREEN, tenth % 120 < 100 ? 100 : 900)
              .build(tenth % 120 == 0 ? "threshold " + (60 + tenth) : ""));
    }
    List<Period> periods = Period.of(new Stretch(samples, 0));

    assertThat(Comparison.within(periods).orElseThrow().differences().get(0).a().value())
        .isEqualTo(Metric.SCREEN_DELAY_P50.incoming().of(periods.get(0).settled()))
        .isEqualTo(100);
  }
}
