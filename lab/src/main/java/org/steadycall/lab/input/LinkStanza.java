package org.steadycall.lab.input;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.Buffer;
import org.steadycall.lab.link.Capacity;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.link.Trace;
import org.steadycall.lab.sim.Scenario;

/** Reads a [link]. Each setting holds both ways, unless one that starts with "back" differs. */
final class LinkStanza {
  private static final Readings READ = Readings.IN_FILES;

  /** A bucket that lets about three frames through at once. */
  private static final TimeDelta POLICER_BURST = millis(100);

  /** Stands for a capacity that has not been given. */
  private static final Capacity MISSING = Steps.fixed(kbps(1));

  private LinkStanza() {}

  static Scenario.Hop read(Stanza stanza, String name) {
    LinkSpec there = amended(LinkSpec.link(MISSING, millis(25)), stanza, "");
    LinkSpec back = amended(there, stanza, "back ");
    stanza.refuseTheRest();
    if (there.capacity().equals(MISSING)) {
      throw stanza.heading().refused("A link needs a capacity or a trace.");
    }
    return new Scenario.Hop(name, there, back);
  }

  private static LinkSpec amended(LinkSpec before, Stanza stanza, String way) {
    Optional<Steps> steps = stanza.read(way + "capacity", READ::steps);
    LinkSpec link = steps.map(before::withCapacity).orElse(before);
    link =
        stanza.amend(
            link,
            way + "trace",
            (it, text) -> {
              if (steps.isPresent()) {
                throw new IllegalArgumentException("Give a capacity or a trace, not both.");
              }
              return it.withCapacity(trace(stanza.heading().file().resolveSibling(text)));
            });
    link = stanza.amend(link, way + "delay", (it, text) -> it.withDelay(READ.delay(text)));
    link = stanza.amend(link, way + "buffer", (it, text) -> it.withBuffer(buffer(text)));
    link =
        stanza.amend(
            link,
            way + "loss",
            (it, text) -> it.withLoss(new Loss(READ.share(text), it.loss().burst())));
    link =
        stanza.amend(
            link,
            way + "burst",
            (it, text) -> it.withLoss(new Loss(it.loss().share(), READ.burst(text))));
    link = stanza.amend(link, way + "jitter", (it, text) -> it.withJitter(READ.delay(text)));
    link = stanza.amend(link, way + "stall", (it, text) -> it.withStalls(READ.stalls(text)));
    link = stanza.amend(link, way + "reroute", (it, text) -> it.withReroute(READ.reroute(text)));
    link =
        stanza.amend(
            link,
            way + "policer",
            (it, text) -> it.withPolicer(new LinkSpec.Policer(READ.rate(text), POLICER_BURST)));
    return stanza.amend(link, way + "reorder", (it, text) -> it.withReordering(READ.share(text)));
  }

  private static Buffer buffer(String text) {
    return text.equalsIgnoreCase("fq_codel") ? new Buffer.FqCodel() : READ.buffer(text);
  }

  private static Trace trace(Path file) {
    if (!Files.exists(file)) {
      throw new IllegalArgumentException("There is no trace at " + file + ".");
    }
    return TraceFile.read(file);
  }
}
