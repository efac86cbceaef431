package org.steadycall.app.call;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.Contacts;
import org.steadycall.app.settings.MissedCalls;
import org.steadycall.app.settings.RemovedContacts;
import org.steadycall.app.settings.UserException;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/**
 * The contacts and missed calls, as a phone uses them. A file that cannot be read or saved is told
 * of, and stops no call. Use it on the phone's thread only.
 */
final class AddressBook {
  private final Contacts contacts;
  private final RemovedContacts removed;
  private final MissedCalls missed;
  private final Consumer<PhoneEvent> events;

  /** {@code events} hears of each change. */
  AddressBook(ConfigFolder folder, Consumer<PhoneEvent> events) {
    contacts = folder.contacts();
    removed = folder.removedContacts();
    missed = folder.missedCalls();
    this.events = events;
  }

  /** The latest call first. */
  List<Contact> contacts() {
    return orNone(contacts::recent);
  }

  Optional<Contact> find(Fingerprint key) {
    return Contact.withKey(key, contacts());
  }

  /** Whether that key's contact has been removed since the link was last renewed. */
  boolean wasRemoved(Fingerprint key) {
    return orNone(removed::list).contains(key);
  }

  /** No removed contact holds the new link, unless the user gives it to them. */
  void onLinkRenewed() {
    update(removed::clear);
  }

  /** A reason to doubt that the peer is who it says. */
  Optional<String> warningOf(Peer peer) {
    try {
      return peer.name().filter(name -> contacts.hasChangedKey(peer)).map(Notices::ofChangedKey);
    } catch (UserException e) {
      return Optional.of(e.getMessage() + " Until it is mended, no contact is recognised.");
    }
  }

  /** Returns whether it was kept. A missed call of theirs has now been returned. */
  boolean remember(Contact contact) {
    var kept = new AtomicBoolean();
    update(
        () -> {
          kept.set(contacts.remember(contact));
          missed.remove(contact.key());
        });
    return kept.get();
  }

  void change(Fingerprint key, UnaryOperator<Contact> change) {
    update(() -> contacts.change(key, change));
  }

  void remove(Fingerprint key) {
    update(
        () -> {
          removed.add(key);
          contacts.remove(key);
        });
  }

  void addMissed(Peer caller) {
    update(() -> missed.add(caller, Instant.now()));
  }

  void dismissMissed(Fingerprint caller) {
    update(() -> missed.remove(caller));
  }

  /** Tells of the lists as they stand, and of a file that cannot be read. */
  void publish() {
    update(
        () -> {
          contacts.recent();
          removed.list();
          missed.list();
        });
  }

  private void update(Runnable change) {
    try {
      change.run();
    } catch (UserException e) {
      events.accept(new PhoneEvent.Notice(UserException.sentenceFor(e)));
    }
    events.accept(new PhoneEvent.Listed(contacts(), orNone(missed::list)));
  }

  private static <T> List<T> orNone(Supplier<List<T>> file) {
    try {
      return file.get();
    } catch (UserException toldOfElsewhere) {
      return List.of();
    }
  }
}
