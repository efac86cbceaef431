package org.steadycall.app.settings;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.CallLink;

/** The calls that nobody took, each caller's latest. The file is read at each use. */
public final class MissedCalls {
  /** The oldest gives way. */
  private static final int MAX_CALLS = 50;

  /**
   * Who called, and when they last did.
   *
   * @param proved whether the key is one that they proved. Otherwise it is no contact's
   * @param callBack the link by which they have allowed the call to be returned
   */
  public record Missed(Peer caller, Instant at, boolean proved, Optional<CallLink> callBack) {
    public Missed {
      at = at.truncatedTo(ChronoUnit.SECONDS);
    }

    public Missed(Peer caller, Instant at) {
      this(caller, at, false, Optional.empty());
    }
  }

  private final ListFile<Missed> file;

  MissedCalls(Path file) {
    this.file = new ListFile<>(file, "missed_calls", MissedCalls::readOne, MissedCalls::fieldsOf);
  }

  /** The latest first. */
  public List<Missed> list() {
    return file.read();
  }

  public void add(Missed call) {
    file.update(
        calls ->
            Stream.concat(Stream.of(call), allBut(call.caller().key(), calls))
                .limit(MAX_CALLS)
                .toList());
  }

  public void remove(Fingerprint caller) {
    file.update(calls -> allBut(caller, calls).toList());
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
                        "A missed call has a \"key\" of 64 hex digits and a \"time\". It may have a \"name\", a \"link\" and \"proved\"."));
    return new Missed(
        new Peer(Peer.cleanName(fields.getOrDefault("name", "")), key),
        JsonFile.parseTime("time", fields.getOrDefault("time", "")),
        Settings.parseOnOrOff("\"proved\"", fields.getOrDefault("proved", "off")),
        Optional.ofNullable(fields.get("link")).map(CallLink::parse));
  }

  private static Map<String, ?> fieldsOf(Missed call) {
    var fields =
        new TreeMap<String, Object>(
            Map.of("key", call.caller().key().hex(), "time", call.at().toString()));
    call.caller().name().ifPresent(name -> fields.put("name", name));
    call.callBack().ifPresent(link -> fields.put("link", link.link()));
    if (call.proved()) {
      fields.put("proved", true);
    }
    return fields;
  }
}
