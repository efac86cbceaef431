package org.steadycall.lab.input;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.Threshold;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.window.Tcp;
import org.steadycall.lab.window.WindowTraffic;
import org.steadycall.text.Quantity;

/** Reads a [flow]'s controller, and the settings that only that controller has. */
final class TrafficSettings {
  private static final Readings READ = Readings.IN_FILES;

  private static final Map<String, Function<Stanza, Traffic>> CONTROLLERS =
      Map.ofEntries(
          Map.entry("tuned", stanza -> dccc(stanza, Profile.TUNED)),
          Map.entry("paper", stanza -> dccc(stanza, Profile.PAPER)),
          Map.entry("nada", stanza -> fromSource(stanza, RateTraffic::nada)),
          Map.entry("gcc", stanza -> fromSource(stanza, RateTraffic::simplifiedGcc)),
          Map.entry("ledbat", TrafficSettings::ledbat),
          Map.entry("newreno", stanza -> tcp(stanza, Tcp.NEWRENO)),
          Map.entry("highspeed", stanza -> tcp(stanza, Tcp.HIGHSPEED)),
          Map.entry("westwood", stanza -> tcp(stanza, Tcp.WESTWOOD)),
          Map.entry("cubic", stanza -> tcp(stanza, Tcp.CUBIC)),
          Map.entry("bbr", stanza -> tcp(stanza, Tcp.BBR)),
          Map.entry("constant", TrafficSettings::constant));

  private TrafficSettings() {}

  static Flow read(Stanza stanza, String name) {
    String controller =
        stanza
            .read(
                "controller",
                text -> {
                  Readings.choice(text, CONTROLLERS);
                  return text.toLowerCase(Locale.ROOT);
                })
            .orElse("tuned");
    Flow flow = Flow.flow(name, Readings.choice(controller, CONTROLLERS).apply(stanza));
    return controller.equals("constant") ? flow.inBackground() : flow;
  }

  private static Traffic dccc(Stanza stanza, Profile profile) {
    Parameters law =
        Parameters.defaults()
            .withProfile(profile)
            .withRateLimits(Parameters.defaults().minRate(), Readings.MAX_RATE);
    law =
        stanza.amend(
            law,
            "threshold",
            (it, text) ->
                it.withThreshold(
                    text.equalsIgnoreCase("auto")
                        ? Threshold.auto()
                        : Threshold.of(READ.delay(text))));
    law = stanza.amend(law, "weight", (it, text) -> it.withWeight(READ.rate(text)));
    law = stanza.amend(law, "beta", (it, text) -> it.withBeta(fraction(text)));
    law = stanza.amend(law, "gain", (it, text) -> it.withGain(fraction(text)));
    law = stanza.amend(law, "smoothing", (it, text) -> it.withSmoothing(fraction(text)));
    law =
        stanza.amend(
            law, "min rate", (it, text) -> it.withRateLimits(READ.rate(text), it.maxRate()));
    law =
        stanza.amend(
            law, "max rate", (it, text) -> it.withRateLimits(it.minRate(), READ.rate(text)));
    Parameters parameters = law;
    return fromSource(stanza, source -> RateTraffic.dccc(parameters, source));
  }

  private static Traffic ledbat(Stanza stanza) {
    // RFC 6817 allows no target over 100 ms.
    return WindowTraffic.ledbat(
        millis(stanza.read("target", text -> Quantity.DELAY.parse(text, 1, 100)).orElse(100.0)),
        Source.PACKET);
  }

  private static Traffic tcp(Stanza stanza, Tcp tcp) {
    Traffic download = WindowTraffic.download(tcp, Tcp.FULL_PACKET);
    return stanza
        .read(
            "source",
            text ->
                Readings.choice(
                    text, Map.of("download", download, "browsing", WindowTraffic.browsing(tcp))))
        .orElse(download);
  }

  private static Traffic constant(Stanza stanza) {
    return stanza
        .read("rate", text -> RateTraffic.constant(READ.steps(text)))
        .orElseThrow(() -> stanza.heading().refused("A constant flow needs a rate."));
  }

  private static Traffic fromSource(Stanza stanza, Function<Source, Traffic> traffic) {
    return stanza
        .read("source", text -> traffic.apply(READ.source(text)))
        .orElseGet(() -> traffic.apply(Source.VIDEO));
  }

  private static double fraction(String text) {
    return Quantity.NUMBER.parse(text, 0, 1);
  }
}
