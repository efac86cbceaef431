package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.sound.Pcm;

/**
 * Chooses how much voice to keep in hand against stalls and repairs. Delay and breaks both harm a
 * conversation, so it takes the reserve at which their sum would lately have been least. Harm is
 * counted in milliseconds of delay that would be as bad.
 */
final class VoiceReserve {
  /**
   * The latest packet of each period stands for all, so a stall counts once whatever its length.
   */
  private static final TimeDelta PERIOD = millis(500);

  /** A rise in the lag that is over within so many periods is a stall, and not a longer route. */
  private static final int NEIGHBOURS = 2;

  /** A stall's weight fades to nothing over this time. */
  private static final TimeDelta MEMORY = seconds(25);

  /** No reserve hides an outage, so one leaves none behind. */
  private static final TimeDelta MAX = millis(600);

  /** More than this takes mouth to ear past the 400 ms of ITU-T G.114, so it counts double. */
  private static final TimeDelta TOLERABLE = millis(250);

  /** The harm of a gap that breaks a word. A single stall is so held against for some seconds. */
  private static final double BREAK = 500;

  /** The decoder conceals a gap of up to this length, and one of the next length breaks a word. */
  private static final TimeDelta CONCEALED = millis(30);

  private static final TimeDelta BROKEN = millis(110);

  /** The harm of each millisecond of a gap, concealed or not. */
  private static final double ROUGHNESS = 0.3;

  /** The harm of a lost packet whose repair comes too late. */
  private static final double MISSED_REPAIR = 10;

  /** The reserve falls at this share of real time, which takes only a little from each pause. */
  private static final double FALL = 0.025;

  /** The lags of the packets that came in one period. */
  private static final class Period {
    final Timestamp began;
    TimeDelta least;
    TimeDelta greatest;
    @Nullable TimeDelta latestRepair;

    Period(Timestamp began, TimeDelta lag) {
      this.began = began;
      least = greatest = lag;
    }
  }

  /**
   * Something that came late, with the harm that it does if it is so much later than the reserve.
   */
  private record Event(TimeDelta lateness, double weight, ToDoubleFunction<TimeDelta> harm) {}

  private final List<Period> periods = new ArrayList<>();
  private TimeDelta reserve = TimeDelta.ZERO;

  /** For a packet that came in order. */
  void add(TimeDelta lag, Timestamp now) {
    Period last = periods.isEmpty() ? null : periods.get(periods.size() - 1);
    if (last != null && PERIOD.exceeds(now.since(last.began))) {
      last.least = last.least.atMost(lag);
      last.greatest = last.greatest.atLeast(lag);
      return;
    }
    periods.removeIf(period -> now.since(period.began).exceeds(MEMORY));
    periods.add(new Period(now, lag));
    if (last != null) {
      reserve = leastHarmful(events(now)).atLeast(reserve.minus(now.since(last.began).times(FALL)));
    }
  }

  /** For a packet that others have overtaken, as one that was resent. */
  void addRepair(TimeDelta lag) {
    if (!periods.isEmpty()) {
      Period last = periods.get(periods.size() - 1);
      last.latestRepair = last.latestRepair == null ? lag : last.latestRepair.atLeast(lag);
    }
  }

  TimeDelta get() {
    return reserve;
  }

  private List<Event> events(Timestamp now) {
    var events = new ArrayList<Event>();
    for (int i = 1; i < periods.size() - 1; i++) {
      Period period = periods.get(i);
      TimeDelta floor = least(i - NEIGHBOURS, i).atLeast(least(i + 1, i + 1 + NEIGHBOURS));
      double weight = 1 - now.since(period.began).dividedBy(MEMORY);
      if (!periods.get(i - 1).greatest.exceeds(period.greatest)
          && period.greatest.exceeds(periods.get(i + 1).greatest)) {
        events.add(new Event(period.greatest.minus(floor), weight, VoiceReserve::harmOfGap));
      }
      if (period.latestRepair != null) {
        events.add(new Event(period.latestRepair.minus(floor), weight, late -> MISSED_REPAIR));
      }
    }
    return events;
  }

  private TimeDelta least(int from, int to) {
    return periods.subList(Math.max(0, from), Math.min(to, periods.size())).stream()
        .map(period -> period.least)
        .reduce(TimeDelta::atMost)
        .orElseThrow();
  }

  private static TimeDelta leastHarmful(List<Event> events) {
    TimeDelta best = TimeDelta.ZERO;
    double leastHarm = Double.POSITIVE_INFINITY;
    // No reserve can be better than the best so far once its delay alone does more harm.
    for (TimeDelta tried = TimeDelta.ZERO;
        !tried.exceeds(MAX) && tried.toMillis() < leastHarm;
        tried = tried.plus(Pcm.FRAME_TIME)) {
      double harm = tried.plus(tried.minus(TOLERABLE).atLeast(TimeDelta.ZERO)).toMillis();
      for (Event event : events) {
        TimeDelta late = event.lateness().minus(tried);
        harm +=
            late.exceeds(Pcm.FRAME_TIME.times(0.5))
                ? event.weight() * event.harm().applyAsDouble(late)
                : 0;
      }
      if (harm < leastHarm) {
        best = tried;
        leastHarm = harm;
      }
    }
    return best;
  }

  private static double harmOfGap(TimeDelta gap) {
    TimeDelta counted = gap.atMost(BROKEN);
    return ROUGHNESS * counted.toMillis()
        + BREAK * Math.max(0, counted.minus(CONCEALED).dividedBy(BROKEN.minus(CONCEALED)));
  }
}
