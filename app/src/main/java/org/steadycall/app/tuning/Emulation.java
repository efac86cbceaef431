package org.steadycall.app.tuning;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.steadycall.app.settings.Settings;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.input.Readings;
import org.steadycall.lab.input.TraceFile;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.link.Trace;
import org.steadycall.text.BadFileException;

/**
 * An emulated link, and the words that made it: a preset, parts such as {@code loss=2}, or a preset
 * and the parts that differ. What cannot be read throws {@link IllegalArgumentException}, with a
 * sentence.
 */
public record Emulation(Map<Part, String> parts, LinkSpec spec) {
  static final String OFF = "off";

  private static final Readings READ = Readings.AFTER_FLAGS;
  private static final LinkSpec PERFECT = LinkSpec.link(Readings.MAX_RATE, TimeDelta.ZERO);

  /** A value may hold spaces and commas, so a part runs up to the next name. */
  private static final Pattern BEFORE_A_NAME =
      Pattern.compile("(?<![\\s,;])[\\s,;]++(?=\\w++\\s*+=)");

  /** What can be said of a link. */
  public enum Part {
    CAPACITY,
    DELAY,
    JITTER,
    LOSS,
    QUEUE,
    TRACE,
    BURST,
    STALL,
    REROUTE,
    DIRECTION,
    UPLOAD,
    DOWNLOAD;

    private static Part named(String name) {
      return Stream.of(values())
          .filter(part -> part.name().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "A link has no \""
                          + name
                          + "\". It has: "
                          + Stream.of(values()).map(Part::toString).collect(joining(", "))
                          + "."));
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Empty for {@code off}. A trace is looked for in {@code folder}. */
  public static Optional<Emulation> parse(String text, Path folder) {
    return text.strip().matches("(?i)off|none")
        ? Optional.empty()
        : Optional.of(of(partsIn(text), folder));
  }

  /** With a blank value, without that part. This reads any trace again. */
  public Emulation with(Part part, String value) {
    var changed = new HashMap<>(parts);
    put(changed, part, value);
    return of(changed, Path.of(""));
  }

  /** One direction of a link, and whether a TCP transfer competes for it. */
  public record Way(LinkSpec spec, boolean withTransfer) {}

  public Way wayOut() {
    return new Way(spec, isOn(Part.UPLOAD));
  }

  /**
   * Empty if the link acts only on the way out. A test call has at least a clear way in that is as
   * long, since the clocks take a path to be the same both ways.
   */
  public Optional<Way> wayIn(boolean ofTestCall) {
    if (actsBothWays()) {
      return Optional.of(new Way(spec, isOn(Part.DOWNLOAD)));
    }
    LinkSpec clear = PERFECT.withDelay(spec.delay());
    return Optional.of(new Way(spec.reroute().map(clear::withReroute).orElse(clear), false))
        .filter(any -> ofTestCall);
  }

  /** A download has to have a way in to fill. */
  public boolean actsBothWays() {
    return parts.getOrDefault(Part.DIRECTION, "out").equalsIgnoreCase("both")
        || isOn(Part.DOWNLOAD);
  }

  public boolean isOn(Part transfer) {
    return Settings.parseOnOrOff("The " + transfer, parts.getOrDefault(transfer, "off"));
  }

  public Optional<Preset> preset() {
    return Stream.of(Preset.values())
        .filter(preset -> partsIn(preset.parts()).equals(parts))
        .findFirst();
  }

  private static Map<Part, String> partsIn(String text) {
    var parts = new HashMap<Part, String>();
    for (String item : BEFORE_A_NAME.split(text.strip(), -1)) {
      String[] sides = item.split("=", 2);
      if (sides.length == 1) {
        parts.putAll(partsIn(Preset.named(item).parts()));
      } else if (sides[1].isBlank()) {
        throw new IllegalArgumentException("\"" + sides[0] + "\" has no value.");
      } else {
        put(parts, Part.named(sides[0].strip()), sides[1]);
      }
    }
    return parts;
  }

  /** A trace and a capacity each take the other's place. */
  private static void put(Map<Part, String> parts, Part part, String value) {
    if (value.isBlank()) {
      parts.remove(part);
      return;
    }
    if (part == Part.TRACE || part == Part.CAPACITY) {
      parts.keySet().removeAll(Set.of(Part.TRACE, Part.CAPACITY));
    }
    parts.put(part, value.strip().replaceFirst("^[\"'“](.*)[\"'”]$", "$1"));
  }

  private static Emulation of(Map<Part, String> parts, Path folder) {
    LinkSpec spec = PERFECT;
    for (Map.Entry<Part, String> part : new TreeMap<>(parts).entrySet()) {
      String value = part.getValue();
      spec =
          switch (part.getKey()) {
            case CAPACITY -> spec.withCapacity(READ.steps(value));
            case DELAY -> spec.withDelay(READ.delay(value));
            case JITTER -> spec.withJitter(READ.delay(value));
            case LOSS -> spec.withLoss(Loss.random(READ.share(value)));
            case QUEUE -> spec.withBuffer(READ.buffer(value));
            case BURST -> spec.withLoss(new Loss(spec.loss().share(), READ.burst(value)));
            case STALL -> spec.withStalls(READ.stalls(value));
            case REROUTE -> spec.withReroute(READ.reroute(value));
            case DIRECTION, UPLOAD, DOWNLOAD -> spec;
            case TRACE -> spec.withCapacity(trace(folder.resolve(value)));
          };
    }
    var link = new Emulation(Map.copyOf(parts), spec);
    link.check();
    return link;
  }

  private void check() {
    if (!parts.getOrDefault(Part.DIRECTION, "out").matches("(?i)out|both")) {
      throw new IllegalArgumentException("The direction must be out or both.");
    }
    long transfers = Stream.of(Part.UPLOAD, Part.DOWNLOAD).filter(this::isOn).count();
    if (transfers > 0 && !parts.containsKey(Part.CAPACITY) && !parts.containsKey(Part.TRACE)) {
      throw new IllegalArgumentException(
          "An upload or a download needs a capacity or a trace to compete for.");
    }
  }

  private static Trace trace(Path file) {
    try {
      return TraceFile.read(file);
    } catch (BadFileException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** As {@link #parse} takes it. */
  @Override
  public String toString() {
    return preset()
        .map(Preset::toString)
        .orElseGet(
            () ->
                new TreeMap<>(parts.isEmpty() ? Map.of(Part.DELAY, "0") : parts)
                    .entrySet().stream()
                        .map(part -> part.getKey() + "=" + part.getValue())
                        .collect(joining(" ")));
  }
}
