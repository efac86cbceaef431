package org.steadycall.app.stats;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.settings.JsonFaults;
import org.steadycall.text.LineReader;
import org.steadycall.text.UserException;
import org.steadycall.transport.identity.Peer;

/**
 * Reads what {@link JsonLines} writes, a line at a time, so that a file of any size takes the same
 * memory.
 */
public final class StatsReader {
  /**
   * A log keeps every sample that has a change, so these are limited. It is one every five seconds
   * for ten hours.
   */
  private static final int MAX_CHANGES = 8000;

  /** Longer texts are cut, since they are kept. */
  private static final int MAX_TEXT = 1000;

  private static final int MAX_WORD = 24;

  private static final int MAX_PEERS_NAMED = 12;

  /** Past any real figure, and still far from what a chart's arithmetic could overflow on. */
  private static final double MAX_VALUE = 1e15;

  private final Path file;
  private final CallLog log = new CallLog();
  private final Optional<String> peer;

  /** The first few that the file names. */
  private final Set<String> peers = new LinkedHashSet<>();

  private String lastPeer = "";
  private boolean isGroup;
  private double callBegan;
  private int changes;

  private StatsReader(Path file, Optional<String> peer) {
    this.file = file;
    this.peer = peer;
  }

  public static CallLog read(Path file) {
    return read(file, Optional.empty());
  }

  /**
   * Reads the lines of one {@code peer}, who must be named for a call that had several at once.
   * Calls that follow each other in the file are laid end to end. Fields that are not known are
   * passed over, and so is a last line that was cut short. Throws {@link UserException}.
   */
  public static CallLog read(Path file, Optional<String> peer) {
    if (!Files.exists(file)) {
      throw new UserException("There is no file " + file + ".");
    }
    try (var lines = new LineReader(file)) {
      return new StatsReader(file, peer).readAll(lines);
    }
  }

  private CallLog readAll(LineReader lines) {
    for (Optional<String> line = lines.next(); line.isPresent(); line = lines.next()) {
      try {
        if (!line.get().isBlank()) {
          take(parse(line.get()));
        }
      } catch (IllegalArgumentException e) {
        if (lines.wasWhole() || lines.number() == 1) {
          throw new UserException(
              file
                  + ", line "
                  + lines.number()
                  + ": This is not a line of statistics, as --stats writes them: "
                  + e.getMessage()
                  + ".",
              e);
        }
      }
    }
    if (peer.isEmpty() ? isGroup : log.whole().samples().isEmpty()) {
      throw new UserException(
          file
              + peer.map(name -> " has no figures of \"" + name + "\".")
                  .orElse(" is of a group, with figures for each peer.")
              + (peers.isEmpty()
                  ? " It names no peer."
                  : " Choose one with --peer: " + String.join(", ", peers) + "."));
    }
    if (log.whole().samples().isEmpty()) {
      throw new UserException(file + " holds no statistics; did the call connect?");
    }
    return log;
  }

  /**
   * Each peer's figures begin with a heading, so a change of peer without one is a return to an
   * earlier peer.
   */
  private void take(Sample sample) {
    isGroup |= !lastPeer.isEmpty() && !sample.peer().equals(lastPeer) && sample.heading().isEmpty();
    lastPeer = sample.peer();
    if (!lastPeer.isEmpty() && peers.size() < MAX_PEERS_NAMED) {
      peers.add(lastPeer);
    }
    if (peer.map(name -> Peer.isSameName(name, sample.peer())).orElse(!isGroup)) {
      add(sample);
    }
  }

  private void add(Sample sample) {
    String change = sample.change();
    if (callBegan + sample.seconds() < log.seconds()) {
      callBegan = log.seconds();
      change = change.isEmpty() ? Period.NEXT_CALL : Period.NEXT_CALL + ", " + change;
    }
    if (!change.isEmpty() && ++changes > MAX_CHANGES) {
      throw new UserException(
          file + " has over " + MAX_CHANGES + " changes of settings; split it.");
    }
    log.add(sample.movedTo(callBegan + sample.seconds(), change));
  }

  /** Throws {@link IllegalArgumentException} with the cause, as a clause. */
  private static Sample parse(String line) {
    Map<?, ?> fields = fieldsOf(line);
    var sample = new Sample.Builder();
    for (Figure figure : Figure.values()) {
      Object value = fields.get(figure.key());
      if (value instanceof Number number && Math.abs(number.doubleValue()) <= MAX_VALUE) {
        sample.put(figure, number.doubleValue());
      } else if (value != null) {
        throw new IllegalArgumentException(
            '"' + figure.key() + "\" is not a number that a call could have");
      }
    }
    if (!(fields.get(Figure.TIME.key()) instanceof Number time && time.doubleValue() >= 0)) {
      throw new IllegalArgumentException("it has no \"t_s\" of 0 or more");
    }
    for (Status status : Status.values()) {
      sample.put(status, text(fields.get(status.key()), MAX_WORD));
    }
    UnaryOperator<String> text = key -> text(fields.get(key), MAX_TEXT);
    if (fields.get(JsonLines.SETTINGS) instanceof String) {
      sample.put(
          new Sample.Heading(
              text.apply(JsonLines.DATE),
              text.apply(JsonLines.PROGRAM),
              text.apply(JsonLines.SETTINGS),
              Objects.equals(fields.get(JsonLines.TEST_CALL), true)));
    }
    return sample.of(text.apply(JsonLines.PEER)).build(text.apply(JsonLines.CHANGE));
  }

  private static Map<?, ?> fieldsOf(String line) {
    try {
      if (JSON.std.anyFrom(line) instanceof Map<?, ?> fields) {
        return fields;
      }
      throw new IllegalArgumentException("it is not a JSON object");
    } catch (IOException e) {
      throw new IllegalArgumentException(JsonFaults.causeOf(e), e);
    }
  }

  /** It may be printed in a terminal, which a control character would steer. */
  private static String text(@Nullable Object value, int most) {
    String text =
        value instanceof String given ? given.replaceAll("[\\h\\p{Cc}]", " ").strip() : "";
    return text.substring(0, Math.min(most, text.length()));
  }
}
