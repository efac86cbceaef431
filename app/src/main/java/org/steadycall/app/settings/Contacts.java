package org.steadycall.app.settings;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/** The names that the user has had calls with, and their keys. The file is read at each use. */
public final class Contacts {
  /** Past this, a new contact is not kept. */
  private static final int MOST = 1000;

  private final Path file;

  Contacts(Path file) {
    this.file = file;
  }

  /** Whether the name is a contact's, and the key is none that this contact has had. */
  public boolean hasChangedKey(Peer peer) {
    List<Peer> namesakes = read().stream().filter(known -> sameName(known, peer)).toList();
    return !namesakes.isEmpty()
        && namesakes.stream().noneMatch(known -> known.key().equals(peer.key()));
  }

  /** A name may have several keys, one for each computer. A key has only its latest name. */
  public void remember(Peer peer) {
    var known = new ArrayList<>(read());
    if (peer.name().isEmpty() || known.contains(peer)) {
      return;
    }
    known.removeIf(old -> old.key().equals(peer.key()));
    if (known.size() < MOST) {
      known.add(peer);
      JsonFile.write(file, json -> write(known, json));
    }
  }

  private static boolean sameName(Peer one, Peer other) {
    return one.name().orElseThrow().equalsIgnoreCase(other.name().orElse(""));
  }

  private List<Peer> read() {
    return JsonFile.read(file, List.of(), Contacts::with);
  }

  private static List<Peer> with(List<Peer> soFar, String field, JsonParser json)
      throws IOException {
    if (!field.equals("contacts") || !json.isExpectedStartArrayToken()) {
      throw new IllegalArgumentException(
          "It must have only a version and a list called \"contacts\".");
    }
    var contacts = new ArrayList<>(soFar);
    while (json.nextToken() != JsonToken.END_ARRAY) {
      contacts.add(readOne(json));
    }
    return contacts;
  }

  private static Peer readOne(JsonParser json) throws IOException {
    var fields = new HashMap<String, String>();
    boolean isObject = json.isExpectedStartObjectToken();
    while (isObject && json.nextToken() == JsonToken.FIELD_NAME) {
      json.nextToken();
      fields.put(json.currentName(), JsonFile.value(json).orElse(""));
    }
    Optional<String> name = Peer.cleanName(fields.getOrDefault("name", ""));
    String key = fields.getOrDefault("key", "").toLowerCase(Locale.ROOT);
    if (fields.size() != 2 || name.isEmpty() || !key.matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException(
          "A contact has a \"name\", and a \"key\" of 64 hex digits.");
    }
    return new Peer(name, new Fingerprint(key));
  }

  private static void write(List<Peer> contacts, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("contacts");
    for (Peer contact : contacts) {
      json.writeStartObject();
      json.writeStringField("name", contact.name().orElseThrow());
      json.writeStringField("key", contact.key().hex());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
