package org.steadycall.lab.study;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.window.WindowTraffic;

/** A controller, under the name that reports give it. */
public record Contender(String name, Traffic traffic) {
  /** The paper's usual threshold, and its target for LEDBAT. */
  public static final TimeDelta USUAL_DELAY = millis(100);

  /** The law as the paper runs it. */
  public static final Parameters PUBLISHED =
      Parameters.defaults().withProfile(Profile.PAPER).withThreshold(Threshold.of(USUAL_DELAY));

  /** NADA, GCC and LEDBAT, in that order, as the paper sets them. LEDBAT needs no source. */
  public static List<Contender> rivals(Source source) {
    return List.of(
        new Contender("NADA (draft 3)", RateTraffic.nada(source)),
        new Contender("GCC (the paper's simplified)", RateTraffic.simplifiedGcc(source)),
        new Contender("LEDBAT", WindowTraffic.ledbat(USUAL_DELAY, Source.PACKET)));
  }
}
