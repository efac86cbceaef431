package org.steadycall.app.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.steadycall.text.UserException;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.invite.DirectLink;

/**
 * Those whom the user has had calls with. The file is read at each use, and each change is made to
 * it as it then stands.
 */
public final class Contacts {
  /** Past this, a new contact is refused. */
  private static final int MAX_CONTACTS = 1000;

  private static final Set<String> FIELDS =
      Set.of("name", "key", "alias", "link", "call_back_secret", "last_call", "blocked");

  private final ListFile<Contact> file;

  Contacts(Path file) {
    this.file = new ListFile<>(file, "contacts", Contacts::readOne, Contacts::fieldsOf);
  }

  /** The latest call first. */
  public List<Contact> recent() {
    var known = new ArrayList<>(file.read());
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
   * Keeps them as the latest. {@code change} is given what is known of their key, or else a new
   * contact.
   */
  public void remember(Peer met, UnaryOperator<Contact> change) {
    file.update(
        all -> {
          List<Contact> others = allBut(met.key(), all);
          if (others.size() == all.size() && all.size() >= MAX_CONTACTS) {
            throw new UserException(
                "You have "
                    + MAX_CONTACTS
                    + " contacts, which is the most, so this one was not added. Remove one to make room.");
          }
          return Stream.concat(
                  others.stream(),
                  Stream.of(change.apply(Contact.withKey(met.key(), all).orElse(Contact.of(met)))))
              .toList();
        });
  }

  public void change(Fingerprint key, UnaryOperator<Contact> change) {
    file.update(
        all ->
            all.stream()
                .map(contact -> contact.key().equals(key) ? change.apply(contact) : contact)
                .toList());
  }

  public void remove(Fingerprint key) {
    file.update(all -> allBut(key, all));
  }

  private static List<Contact> allBut(Fingerprint key, List<Contact> all) {
    return all.stream().filter(contact -> !contact.key().equals(key)).toList();
  }

  private static Contact readOne(Map<String, String> fields) {
    // A stored name may be one of which nothing can be seen.
    Optional<String> name =
        Optional.ofNullable(fields.get("name"))
            .map(stored -> Peer.cleanName(stored).orElse("Unnamed"));
    Optional<Fingerprint> key = Fingerprint.fromHex(fields.getOrDefault("key", ""));
    Optional<String> secret = Optional.ofNullable(fields.get("call_back_secret"));
    if (!FIELDS.containsAll(fields.keySet())
        || name.isEmpty()
        || key.isEmpty()
        || !secret.map(DirectLink::isToken).orElse(true)) {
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

  private static Map<String, ?> fieldsOf(Contact contact) {
    var fields = new LinkedHashMap<String, Object>();
    contact.peer().name().ifPresent(name -> fields.put("name", name));
    fields.put("key", contact.key().hex());
    contact.alias().ifPresent(alias -> fields.put("alias", alias));
    contact.link().ifPresent(link -> fields.put("link", link.link()));
    contact.callBackSecret().ifPresent(secret -> fields.put("call_back_secret", secret));
    contact.lastCall().ifPresent(time -> fields.put("last_call", time.toString()));
    if (contact.blocked()) {
      fields.put("blocked", true);
    }
    return fields;
  }
}
