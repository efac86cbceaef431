package org.steadycall.app.contacts;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.steadycall.app.events.Impairment;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.Contacts;
import org.steadycall.app.settings.MissedCalls;
import org.steadycall.app.settings.RemovedContacts;
import org.steadycall.text.UserException;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/**
 * The contacts and missed calls, as a phone uses them. A file that cannot be read or saved is told
 * of. Use it on the phone's thread only.
 */
public final class AddressBook {
  /** Who is known, and who has been removed since the link was last renewed. */
  public record People(List<Contact> contacts, List<Fingerprint> removed) {
    public Optional<Contact> find(Fingerprint key) {
      return Contact.withKey(key, contacts);
    }

    public boolean isBlocked(Fingerprint key) {
      return contacts.stream().anyMatch(contact -> contact.blocked() && contact.key().equals(key));
    }
  }

  private final Contacts contacts;
  private final RemovedContacts removed;
  private final MissedCalls missed;
  private final Consumer<PhoneEvent> events;
  private final Impairment impairment;

  /** {@code events} hears of each change. */
  public AddressBook(ConfigFolder folder, Consumer<PhoneEvent> events) {
    contacts = folder.contacts();
    removed = folder.removedContacts();
    missed = folder.missedCalls();
    this.events = events;
    impairment = new Impairment(PhoneEvent.Part.CONTACTS, events);
  }

  /** Empty while either file cannot be read, and so nobody knows who is blocked. */
  public Optional<People> people() {
    try {
      var people = new People(contacts.recent(), removed.list());
      impairment.end(true);
      return Optional.of(people);
    } catch (UserException e) {
      impairment.tell(
          new Notice.WithEffect(Notice.quoting(e), Notice.Effect.NOBODY_CAN_CALL), false);
      return Optional.empty();
    }
  }

  /** The latest call first. */
  List<Contact> contacts() {
    return people().map(People::contacts).orElse(List.of());
  }

  public Optional<Contact> find(Fingerprint key) {
    return Contact.withKey(key, contacts());
  }

  /** The user's name for the holder of that key, or else their own claim. */
  public Optional<String> nameOf(Peer peer) {
    return find(peer.key()).flatMap(Contact::alias).or(peer::name);
  }

  /** No removed contact holds the new link, unless the user gives it to them. */
  public void onLinkRenewed() {
    update(removed::clear);
  }

  /** A reason to doubt that the peer is who it says. */
  public Optional<Notice> warningOf(Peer peer) {
    try {
      return peer.name().filter(name -> contacts.hasChangedKey(peer)).map(Notice.KeyChanged::new);
    } catch (UserException e) {
      return Optional.of(new Notice.WithEffect(Notice.quoting(e), Notice.Effect.KEYS_UNCHECKED));
    }
  }

  /** Returns whether they were kept. A missed call of theirs has now been returned. */
  boolean remember(Peer met, UnaryOperator<Contact> change) {
    boolean kept = attempt(() -> contacts.remember(met, change));
    update(() -> missed.remove(met.key()));
    return kept;
  }

  public void change(Fingerprint key, UnaryOperator<Contact> change) {
    update(() -> contacts.change(key, change));
  }

  public void remove(Fingerprint key) {
    update(
        () -> {
          removed.add(key);
          contacts.remove(key);
        });
  }

  public void addMissed(MissedCalls.Missed call) {
    update(() -> missed.add(call));
  }

  /**
   * Keeps a caller who is no contact as a blocked one. Their name is only a claim, so it is marked,
   * and cannot pass for a contact's.
   */
  public void block(Peer caller) {
    var marked =
        new Peer(Peer.cleanName("Unknown: " + caller.name().orElse("no name")), caller.key());
    remember(marked, contact -> contact.withBlocked(true));
  }

  public void dismissMissed(Fingerprint caller) {
    update(() -> missed.remove(caller));
  }

  /** Tells of the lists as they stand, and of a file that cannot be read. */
  public void publish() {
    update(missed::list);
  }

  /** To be called every few seconds, to notice that a file has been mended. */
  public void check() {
    if (impairment.isPresent() && people().isPresent()) {
      publish();
    }
  }

  private void update(Runnable change) {
    attempt(change);
    events.accept(new PhoneEvent.Listed(contacts(), missedCalls()));
  }

  private boolean attempt(Runnable change) {
    try {
      change.run();
      return true;
    } catch (UserException e) {
      events.accept(new PhoneEvent.Remark(Notice.quoting(e)));
      return false;
    }
  }

  private List<MissedCalls.Missed> missedCalls() {
    try {
      return missed.list();
    } catch (UserException toldOfElsewhere) {
      return List.of();
    }
  }
}
