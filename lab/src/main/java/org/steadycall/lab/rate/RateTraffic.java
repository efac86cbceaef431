package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.DataSize.bytes;

import java.util.Locale;
import java.util.function.Function;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.call.CallTraffic;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.sim.Wire;
import org.steadycall.text.Words;

/** The kinds of flow that send at a rate. */
public final class RateTraffic {
  /** The paper's packet without DCCC's header. */
  private static final DataSize CROSS_PACKET = bytes(1054);

  private RateTraffic() {}

  public static Traffic dccc(Parameters parameters, Source source) {
    String threshold =
        parameters.threshold() instanceof Threshold.Fixed fixed
            ? Words.number(fixed.delay().toMillis(), 3) + " ms"
            : "auto";
    String settings =
        Words.format(
            "DCCC, profile %s, threshold %s, h %s kbit/s, β %s, %s source",
            nameOf(parameters.profile()),
            threshold,
            Words.number(parameters.weight().toKbps(), 1),
            Words.number(parameters.beta(), 3),
            nameOf(source));
    return Traffic.described(
        settings,
        source == Source.IDEAL
            ? idealDccc(parameters, TimeDelta.ZERO)
            : new CallTraffic(parameters, source == Source.CALL));
  }

  /** The paper's source, with the sender's clock ahead by {@code clockError}. */
  public static Traffic idealDccc(Parameters parameters, TimeDelta clockError) {
    return wire ->
        new IdealSource(new IdealDccc(parameters, clockError, wire), wire, Source.PACKET);
  }

  public static Traffic nada(Source source) {
    return Traffic.described("NADA, " + nameOf(source) + " source", rival(Nada::new, source));
  }

  /** The paper's simplified GCC, which is not the one in browsers. */
  public static Traffic simplifiedGcc(Source source) {
    return Traffic.described(
        "Simplified GCC, " + nameOf(source) + " source", rival(SimplifiedGcc::new, source));
  }

  private static Traffic rival(Function<Wire, Protocol> protocol, Source source) {
    return switch (source) {
      case IDEAL -> wire -> new IdealSource(protocol.apply(wire), wire, Source.PACKET);
      case VIDEO -> wire -> new FrameSource(protocol.apply(wire), wire);
      case CALL ->
          throw new IllegalArgumentException("Only DCCC can make a call; use video or ideal.");
    };
  }

  /** Cross traffic, which heeds nothing. No step may be zero. */
  public static Traffic constant(Steps rates) {
    if (rates.steps().stream().anyMatch(step -> !step.rate().exceeds(DataRate.ZERO))) {
      throw new IllegalArgumentException(
          "A flow's rate must be above zero; give it a pause instead.");
    }
    return Traffic.described(
        "Constant, " + rates,
        wire -> new IdealSource(new Unresponsive(rates, wire), wire, CROSS_PACKET));
  }

  private static String nameOf(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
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
