package org.steadycall.app.settings;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.CallLink;

/** Those whom the user has had calls with. The file is read at each use. */
public final class Contacts {
  /** Past this, a new contact is not kept. */
  private static final int MAX_CONTACTS = 1000;

  private static final Set<String> FIELDS = Set.of("name", "key", "link", "last_call");

  private final Path file;

  Contacts(Path file) {
    this.file = file;
  }

  /** Whether the name is a contact's, and the key is none that this contact has had. */
  public boolean hasChangedKey(Peer peer) {
    List<Peer> namesakes =
        read().stream().map(Contact::peer).filter(known -> sameName(known, peer)).toList();
    return !namesakes.isEmpty()
        && namesakes.stream().noneMatch(known -> known.key().equals(peer.key()));
  }

  /** A name may have several keys, one for each computer. A key has only its latest name. */
  public void remember(Contact met) {
    if (met.peer().name().isEmpty()) {
      return;
    }
    var known = new ArrayList<>(read());
    Optional<Contact> before =
        known.stream().filter(old -> old.peer().key().equals(met.peer().key())).findFirst();
    known.removeIf(old -> old.peer().key().equals(met.peer().key()));
    if (known.size() < MAX_CONTACTS) {
      known.add(
          new Contact(
              met.peer(), met.link().or(() -> before.flatMap(Contact::link)), met.lastCall()));
      JsonFile.write(file, json -> write(known, json));
    }
  }

  /** The latest call first. */
  public List<Contact> recent() {
    var known = new ArrayList<>(read());
    Collections.reverse(known);
    return known;
  }

  private static boolean sameName(Peer one, Peer other) {
    return one.name().orElseThrow().equalsIgnoreCase(other.name().orElse(""));
  }

  private List<Contact> read() {
    return JsonFile.read(file, List.of(), Contacts::with);
  }

  private static List<Contact> with(List<Contact> soFar, String field, JsonParser json)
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

  private static Contact readOne(JsonParser json) throws IOException {
    var fields = new HashMap<String, String>();
    boolean isObject = json.isExpectedStartObjectToken();
    while (isObject && json.nextToken() == JsonToken.FIELD_NAME) {
      json.nextToken();
      fields.put(json.currentName(), JsonFile.value(json).orElse(""));
    }
    Optional<String> name = Peer.cleanName(fields.getOrDefault("name", ""));
    String key = fields.getOrDefault("key", "").toLowerCase(Locale.ROOT);
    if (!FIELDS.containsAll(fields.keySet()) || name.isEmpty() || !key.matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException(
          "A contact has a \"name\", and a \"key\" of 64 hex digits. It may have a \"link\" and a \"last_call\".");
    }
    fields.values().removeIf(String::isEmpty);
    return new Contact(
        new Peer(name, new Fingerprint(key)),
        Optional.ofNullable(fields.get("link")).map(CallLink::parse),
        Optional.ofNullable(fields.get("last_call")).map(Contacts::parseTime));
  }

  private static Instant parseTime(String text) {
    try {
      return Instant.parse(text);
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          "\"last_call\" is a time such as 2030-01-31T09:30:00Z.", e);
    }
  }

  private static void write(List<Contact> contacts, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("contacts");
    for (Contact contact : contacts) {
      json.writeStartObject();
      json.writeStringField("name", contact.name());
      json.writeStringField("key", contact.peer().key().hex());
      if (contact.link().isPresent()) {
        json.writeStringField("link", contact.link().get().link());
      }
      if (contact.lastCall().isPresent()) {
        json.writeStringField(
            "last_call", contact.lastCall().get().truncatedTo(ChronoUnit.SECONDS).toString());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
