package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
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

  /**
   * A longer stall is an outage. It would break the voice whatever the reserve, so it leaves none.
   */
  private static final TimeDelta MAX_STALL = millis(700);

  /** With more, mouth to ear would pass the 400 ms that ITU-T G.114 allows. */
  private static final TimeDelta MAX_RESERVE = millis(280);

  /**
   * A stall comes at once. A lag that rises in smaller steps than this share is our own queue's.
   */
  private static final double MIN_SUDDENNESS = 0.4;

  /** The harm of a gap that breaks a word. It outweighs any reserve. */
  private static final double BREAK = 500;

  /** The decoder conceals a gap of up to this length. */
  private static final TimeDelta CONCEALED = millis(30);

  /** A gap of this length breaks a word. */
  private static final TimeDelta BROKEN = millis(110);

  /** The harm of each millisecond of a gap, concealed or not. */
  private static final double ROUGHNESS = 0.6;

  /** The harm of a lost packet whose repair comes too late. */
  private static final double MISSED_REPAIR = 10;

  /** The reserve falls at this share of real time, which takes only a little from each pause. */
  private static final double FALL = 0.025;

  /** The lags of the packets that came in one period. */
  private static final class Period {
    final Timestamp began;
    TimeDelta least;
    TimeDelta greatest;
    TimeDelta greatestRise = TimeDelta.ZERO;
    @Nullable TimeDelta latestRepair;

    Period(Timestamp began, TimeDelta lag) {
      this.began = began;
      least = greatest = lag;
    }

    void add(TimeDelta lag, TimeDelta rise) {
      least = least.atMost(lag);
      greatest = greatest.atLeast(lag);
      greatestRise = greatestRise.atLeast(rise);
    }
  }

  /**
   * Something that came late, with the harm that it does if it is so much later than the reserve.
   */
  private record Event(TimeDelta lateness, double weight, ToDoubleFunction<TimeDelta> harm) {}

  private final List<Period> periods = new ArrayList<>();
  private TimeDelta lastLag = TimeDelta.ZERO;
  private TimeDelta reserve = TimeDelta.ZERO;

  /** A packet that others have {@code overtaken} is taken for a repair. */
  void add(TimeDelta lag, boolean overtaken, Timestamp now) {
    if (!overtaken) {
      addInOrder(lag, now);
    } else if (!periods.isEmpty()) {
      Period last = newest();
      last.latestRepair = last.latestRepair == null ? lag : last.latestRepair.atLeast(lag);
    }
  }

  private void addInOrder(TimeDelta lag, Timestamp now) {
    TimeDelta age = periods.isEmpty() ? PERIOD : now.since(newest().began);
    if (!PERIOD.exceeds(age)) {
      periods.removeIf(period -> now.since(period.began).exceeds(MEMORY));
      periods.add(new Period(now, lag));
      reserve =
          leastHarmful(Stream.concat(stalls(now).stream(), repairs(now).stream()).toList())
              .atLeast(reserve.minus(age.times(FALL)));
    }
    newest().add(lag, lag.minus(lastLag));
    lastLag = lag;
  }

  TimeDelta get() {
    return reserve;
  }

  private Period newest() {
    return periods.get(periods.size() - 1);
  }

  /**
   * A lone stall on a calm path is an accident, and no reason to make the rest of the call late.
   */
  private List<Event> stalls(Timestamp now) {
    var concealed = new ArrayList<Event>();
    var audible = new ArrayList<Event>();
    for (int i = 1; i < periods.size() - 1; i++) {
      TimeDelta height = periods.get(i).greatest.minus(floor(i));
      if (isStall(i, height)) {
        (height.exceeds(CONCEALED) ? audible : concealed)
            .add(new Event(height.atMost(MAX_RESERVE), weight(i, now), VoiceReserve::harmOfGap));
      }
    }
    return audible.size() > 1
        ? Stream.concat(concealed.stream(), audible.stream()).toList()
        : concealed;
  }

  private List<Event> repairs(Timestamp now) {
    var repairs = new ArrayList<Event>();
    for (int i = 1; i < periods.size() - 1; i++) {
      TimeDelta lag = periods.get(i).latestRepair;
      if (lag != null) {
        repairs.add(new Event(lag.minus(floor(i)), weight(i, now), late -> MISSED_REPAIR));
      }
    }
    return repairs;
  }

  private double weight(int index, Timestamp now) {
    return 1 - now.since(periods.get(index).began).dividedBy(MEMORY);
  }

  /** The period must have a neighbour on each side. */
  private TimeDelta floor(int index) {
    return least(index - NEIGHBOURS, index).atLeast(least(index + 1, index + 1 + NEIGHBOURS));
  }

  /** A stall's backlog may reach into the next period, so only the period of its peak counts. */
  private boolean isStall(int index, TimeDelta height) {
    Period before = periods.get(index - 1);
    Period period = periods.get(index);
    return !before.greatest.exceeds(period.greatest)
        && period.greatest.exceeds(periods.get(index + 1).greatest)
        && period.greatestRise.atLeast(before.greatestRise).exceeds(height.times(MIN_SUDDENNESS))
        && MAX_STALL.exceeds(height);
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

    for (TimeDelta tried = TimeDelta.ZERO;
        !tried.exceeds(MAX_RESERVE);
        tried = tried.plus(Pcm.FRAME_TIME)) {
      double harm = tried.toMillis();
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
    double broken = gap.atMost(BROKEN).minus(CONCEALED).dividedBy(BROKEN.minus(CONCEALED));
    return ROUGHNESS * gap.toMillis() + BREAK * Math.max(0, broken);
  }
}
