package org.steadycall.app.settings;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.steadycall.app.files.FolderLock;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/** The calls that nobody took, each caller's latest. The file is read at each use. */
public final class MissedCalls {
  /** The oldest gives way. */
  private static final int MAX_CALLS = 50;

  private static final String LIST = "missed_calls";

  /** Who called, and when they last did. The key is one that they proved, or else no contact's. */
  public record Missed(Peer caller, Instant at) {}

  private final Path file;

  MissedCalls(Path file) {
    this.file = file;
  }

  /** The latest first. */
  public List<Missed> list() {
    return JsonFile.readList(file, LIST, MissedCalls::readOne);
  }

  public void add(Peer caller, Instant at) {
    update(
        calls ->
            Stream.concat(
                    Stream.of(new Missed(caller, at.truncatedTo(ChronoUnit.SECONDS))),
                    allBut(caller.key(), calls))
                .limit(MAX_CALLS)
                .toList());
  }

  public void remove(Fingerprint caller) {
    update(calls -> allBut(caller, calls).toList());
  }

  private static Stream<Missed> allBut(Fingerprint caller, List<Missed> calls) {
    return calls.stream().filter(call -> !call.caller().key().equals(caller));
  }

  private static Missed readOne(Map<String, String> fields) {
    Fingerprint key =
        Fingerprint.fromHex(fields.getOrDefault("key", ""))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "A missed call has a \"key\" of 64 hex digits and a \"time\". It may have a \"name\"."));
    return new Missed(
        new Peer(Peer.cleanName(fields.getOrDefault("name", "")), key),
        JsonFile.parseTime("time", fields.getOrDefault("time", "")));
  }

  private void update(UnaryOperator<List<Missed>> change) {
    FolderLock.change(
        file,
        () -> {
          List<Missed> before = list();
          List<Missed> after = change.apply(before);
          if (!after.equals(before)) {
            JsonFile.writeList(file, LIST, after.stream().map(MissedCalls::writerOf).toList());
          }
        });
  }

  private static JsonFile.FieldWriter writerOf(Missed call) {
    return json -> {
      JsonFile.writeIfPresent(json, "name", call.caller().name());
      json.writeStringField("key", call.caller().key().hex());
      json.writeStringField("time", call.at().toString());
    };
  }
}
