package org.steadycall.app.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.invite.Invite;

/** Those whom the user has had calls with. The file is read at each use. */
public final class Contacts {
  /** Past this, a new contact is not kept. */
  private static final int MAX_CONTACTS = 1000;

  private static final String LIST = "contacts";

  private static final Set<String> FIELDS =
      Set.of("name", "key", "alias", "link", "call_back_secret", "last_call", "blocked");

  private final Path file;

  Contacts(Path file) {
    this.file = file;
  }

  /** The latest call first. */
  public List<Contact> recent() {
    var known = new ArrayList<>(read());
    Collections.reverse(known);
    return known;
  }

  /** Whether the name is a contact's, and the key is none that this contact has had. */
  public boolean hasChangedKey(Peer peer) {
    List<Contact> namesakes = peer.name().map(this::named).orElse(List.of());
    return !namesakes.isEmpty()
        && namesakes.stream().noneMatch(known -> known.key().equals(peer.key()));
  }

  /** A name may have several keys, one for each computer. The latest call comes first. */
  public List<Contact> named(String name) {
    return recent().stream().filter(contact -> contact.isCalled(name)).toList();
  }

  /**
   * Keeps it as the latest, in place of any contact with its key. Returns false if there is no
   * room.
   */
  public boolean remember(Contact met) {
    List<Contact> others = allBut(met.key());
    if (others.size() < MAX_CONTACTS) {
      write(Stream.concat(others.stream(), Stream.of(met)).toList());
    }
    return others.size() < MAX_CONTACTS;
  }

  public void change(Fingerprint key, UnaryOperator<Contact> change) {
    write(
        read().stream()
            .map(contact -> contact.key().equals(key) ? change.apply(contact) : contact)
            .toList());
  }

  public void remove(Fingerprint key) {
    write(allBut(key));
  }

  private List<Contact> allBut(Fingerprint key) {
    return read().stream().filter(contact -> !contact.key().equals(key)).toList();
  }

  private List<Contact> read() {
    return JsonFile.readList(file, LIST, Contacts::readOne);
  }

  private static Contact readOne(Map<String, String> fields) {
    Optional<String> name = Peer.cleanName(fields.getOrDefault("name", ""));
    Optional<Fingerprint> key = Fingerprint.fromHex(fields.getOrDefault("key", ""));
    Optional<String> secret = Optional.ofNullable(fields.get("call_back_secret"));
    if (!FIELDS.containsAll(fields.keySet())
        || name.isEmpty()
        || key.isEmpty()
        || !secret.map(Invite::isToken).orElse(true)) {
      throw new IllegalArgumentException(
          "A contact has a \"name\", and a \"key\" of 64 hex digits. It may have an \"alias\", a \"link\", a \"call_back_secret\" of 22 characters, a \"last_call\" and \"blocked\".");
    }
    return new Contact(
        new Peer(name, key.get()),
        Peer.cleanName(fields.getOrDefault("alias", "")),
        Optional.ofNullable(fields.get("link")).map(CallLink::parse),
        secret,
        Optional.ofNullable(fields.get("last_call"))
            .map(time -> JsonFile.parseTime("last_call", time)),
        Settings.parseOnOrOff("\"blocked\"", fields.getOrDefault("blocked", "off")));
  }

  private void write(List<Contact> contacts) {
    JsonFile.writeList(file, LIST, contacts.stream().map(Contacts::writerOf).toList());
  }

  private static JsonFile.FieldWriter writerOf(Contact contact) {
    return json -> {
      JsonFile.writeIfPresent(json, "name", contact.peer().name());
      json.writeStringField("key", contact.key().hex());
      JsonFile.writeIfPresent(json, "alias", contact.alias());
      JsonFile.writeIfPresent(json, "link", contact.link().map(CallLink::link));
      JsonFile.writeIfPresent(json, "call_back_secret", contact.callBackSecret());
      JsonFile.writeIfPresent(json, "last_call", contact.lastCall());
      if (contact.blocked()) {
        json.writeBooleanField("blocked", true);
      }
    };
  }
}
