package org.steadycall.app.phone;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.contacts.AddressBook;
import org.steadycall.app.events.Caller;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneThread;
import org.steadycall.app.group.Member;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.app.settings.MissedCalls;
import org.steadycall.transport.IncomingCall;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/** Decides which calls ring, and holds the one that does. Use it on the phone's thread only. */
final class IncomingCalls {

  /** The phone, as incoming calls see it. */
  interface Owner {
    Admission admission(IncomingCall ring);

    /**
     * Returns whether the ring is from someone whom the phone is calling or has lost, and has been
     * dealt with.
     */
    boolean takesOver(IncomingCall ring);
  }

  private static final System.Logger LOG = System.getLogger(IncomingCalls.class.getName());

  private final LocalUser.Mode mode;
  private final AddressBook book;
  private final PhoneThread phone;
  private final Owner owner;
  private final boolean takesSeveral;

  /** Those who ring in their turn. */
  private final List<IncomingCall> waiting = new ArrayList<>();

  private @Nullable IncomingCall ringing;
  private boolean doNotDisturb;

  /** {@code takesSeveral} is whether a caller waits while another rings. */
  IncomingCalls(
      LocalUser.Mode mode, boolean takesSeveral, AddressBook book, PhoneThread phone, Owner owner) {
    this.mode = mode;
    this.takesSeveral = takesSeveral;
    this.book = book;
    this.phone = phone;
    this.owner = owner;
  }

  /**
   * A key that is only claimed is enough to be kept out by, since the call would have to prove it.
   * A call-back link admits only the key that it was given to.
   */
  void onRing(IncomingCall ring, boolean byPublicLink) {
    Fingerprint claimed = ring.caller().key();
    AddressBook.People people = book.people().orElse(null);
    if (people == null) {
      logRefusal("the contacts cannot be read");
      ring.declineAsUnavailable();
      return;
    }
    Optional<Contact> contact = people.find(claimed);
    boolean byOwnCallBack =
        contact.flatMap(Contact::callBackSecret).equals(Optional.of(ring.secret()));
    boolean wasRemoved =
        contact.isEmpty() && mode.keepsLink() && people.removed().contains(claimed);
    if (people.isBlocked(claimed)) {
      logRefusal("the caller is blocked");
      ring.decline();
    } else if (wasRemoved || !(byPublicLink || byOwnCallBack)) {
      logRefusal(
          wasRemoved
              ? "the caller was removed from the contacts"
              : "the link was given to another contact");
      ring.turnAway();
    } else if (!owner.takesOver(ring)) {
      ring.whenMissed(() -> phone.execute(() -> onWithdrawn(ring)));
      ringUnlessBusy(ring);
    }
  }

  void setDoNotDisturb(boolean on) {
    doNotDisturb = on;
    phone.report(new PhoneEvent.DoNotDisturb(on));
  }

  Optional<IncomingCall> ringing() {
    return Optional.ofNullable(ringing);
  }

  Optional<IncomingCall> takeRinging() {
    Optional<IncomingCall> ring = ringing();
    ringing = null;
    return ring;
  }

  void decline() {
    takeRinging()
        .ifPresent(
            ring -> {
              logRefusal("it was declined");
              ring.decline();
              phone.report(new PhoneEvent.RingingStopped());
            });
    review();
  }

  void declineAll() {
    waiting.forEach(IncomingCall::decline);
    waiting.clear();
    decline();
  }

  /** Gives those who wait their turn, if it has come. */
  void review() {
    List<IncomingCall> before = List.copyOf(waiting);
    waiting.clear();
    before.forEach(this::ringUnlessBusy);
  }

  void declineAsFull(IncomingCall ring) {
    logRefusal("the call is full");
    ring.declineAsFull();
    onMissed(ring);
  }

  void declineAsBusy(IncomingCall ring) {
    logRefusal("another call is on");
    ring.declineAsBusy();
    if (mode.keepsLink()) {
      onMissed(ring);
    }
  }

  private void ringUnlessBusy(IncomingCall ring) {
    if (doNotDisturb) {
      logRefusal("the user is not to be disturbed");
      ring.declineForQuiet();
      onMissed(ring);
      return;
    }
    Admission admission = owner.admission(ring);
    boolean mustWait = admission == Admission.WAIT || ringing != null;
    if (admission == Admission.FULL) {
      declineAsFull(ring);
    } else if (admission == Admission.BUSY
        || (mustWait && !(takesSeveral && waiting.size() < Member.MAX_PEOPLE))) {
      declineAsBusy(ring);
    } else if (mustWait) {
      waiting.add(ring);
    } else {
      ringing = ring;
      phone.report(
          new PhoneEvent.Ringing(
              callerOf(ring), book.warningOf(ring.caller()), admission == Admission.RING_TO_JOIN));
    }
  }

  private void onWithdrawn(IncomingCall ring) {
    if (ring.equals(ringing)) {
      ringing = null;
      LOG.log(System.Logger.Level.INFO, "A call rang, and was not answered.");
      phone.report(new PhoneEvent.RingingStopped());
      onMissed(ring);
      review();
    } else if (waiting.remove(ring)) {
      onMissed(ring);
    }
  }

  private void onMissed(IncomingCall ring) {
    if (mode.keepsLink()) {
      // A key that was only claimed is kept as its hash, which is no contact's.
      Peer caller = ring.caller();
      Fingerprint key = ring.provedKey().orElseGet(() -> Fingerprint.of(caller.key().digest()));
      book.addMissed(
          new MissedCalls.Missed(
              new Peer(caller.name(), key),
              Instant.now(),
              ring.provedKey().isPresent(),
              ring.callBack()));
    }
    phone.report(new PhoneEvent.Missed(callerOf(ring)));
  }

  /**
   * Only a proved key brings a contact's name. A terminal has every name in quotes, and the
   * address.
   */
  private Caller callerOf(IncomingCall ring) {
    Optional<String> known = ring.provedKey().flatMap(book::find).map(Contact::name);
    if (known.isPresent() && mode == LocalUser.Mode.WINDOW) {
      return new Caller(known.get(), true);
    }
    Optional<String> name = known.or(ring.caller()::name).map(given -> '"' + given + '"');
    Optional<String> address = ring.address().filter(any -> mode != LocalUser.Mode.WINDOW);
    return new Caller(
        name.map(given -> given + address.map(at -> " at " + at).orElse(""))
            .or(() -> address)
            .orElse("a guest"),
        known.isPresent());
  }

  static void logRefusal(String cause) {
    LOG.log(System.Logger.Level.INFO, "A call was refused, since " + cause + ".");
  }
}
