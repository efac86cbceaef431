package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.DataSize.bytes;

import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.sim.Wire;

/** The kinds of flow that send at a rate. */
public final class RateTraffic {
  /** The paper's packet without DCCC's header. */
  private static final DataSize CROSS_PACKET = bytes(1054);

  private RateTraffic() {}

  public static Traffic dccc(Parameters parameters, Source source) {
    return dccc(parameters, source, TimeDelta.ZERO);
  }

  /** DCCC between ends whose clocks disagree: the sender's is ahead by {@code clockError}. */
  public static Traffic dccc(Parameters parameters, Source source, TimeDelta clockError) {
    var pacing =
        parameters.profile() == Profile.TUNED ? VideoSource.Pacing.BRISK : VideoSource.Pacing.EVEN;
    return wire -> source.drive(new Dccc(parameters, clockError, wire), wire, pacing);
  }

  public static Traffic nada(Source source) {
    return wire -> source.drive(new Nada(wire), wire, VideoSource.Pacing.EVEN);
  }

  /** The paper's simplified GCC, which is not the one in browsers. */
  public static Traffic simplifiedGcc(Source source) {
    return wire -> source.drive(new SimplifiedGcc(wire), wire, VideoSource.Pacing.EVEN);
  }

  /** Cross traffic, which heeds nothing. No step may be zero. */
  public static Traffic constant(Steps rates) {
    if (rates.steps().stream().anyMatch(step -> !step.rate().exceeds(DataRate.ZERO))) {
      throw new IllegalArgumentException(
          "A flow's rate must be above zero; give it a pause instead.");
    }
    return wire -> new IdealSource(new Unresponsive(rates, wire), wire, CROSS_PACKET);
  }

  private record Unresponsive(Steps rates, Wire wire) implements Protocol {
    @Override
    public DataRate rate() {
      return rates.at(wire.now().since(Timestamp.ZERO));
    }

    @Override
    public void send(DataSize size, Runnable onArrival) {
      wire.send(size, onArrival);
    }
  }
}
