package org.steadycall.app.call;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.Optional;
import org.steadycall.app.settings.Contact;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.identity.SafetyCode;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.invite.Invite;

/**
 * Who the other side of one call is. Once its key is proved and not in doubt, it becomes a contact,
 * and the two swap links to call back by. Use it on the phone's thread only.
 */
final class Trust {
  /** Enough of a key's hex digits to tell apart those who give no name. */
  private static final int NAME_DIGITS = 6;

  private final PhoneOptions options;
  private final AddressBook book;
  private final OwnLink ownLink;
  private final Optional<CallLink> dialled;

  /** The contact whose link was dialled. */
  private final Optional<Contact> wanted;

  private Optional<Fingerprint> expectedKey;
  private Optional<Peer> doubted = Optional.empty();
  private Optional<Peer> trusted = Optional.empty();
  private Optional<CallLink> theirCallBack = Optional.empty();
  private Optional<String> givenSecret = Optional.empty();

  /**
   * {@code dialled} is the link that was called, and {@code proved} the key of a caller who has
   * proved it.
   */
  Trust(
      PhoneOptions options,
      AddressBook book,
      OwnLink ownLink,
      Optional<CallLink> dialled,
      Optional<Fingerprint> proved) {
    this.options = options;
    this.book = book;
    this.ownLink = ownLink;
    this.dialled = dialled;
    wanted =
        dialled.flatMap(
            link ->
                book.contacts().stream()
                    .filter(contact -> contact.link().equals(dialled))
                    .findFirst());
    expectedKey =
        wanted.map(Contact::key).or(() -> dialled.map(CallLink::fingerprint)).or(() -> proved);
  }

  /** Whether the call is with that key, or is meant to be. */
  boolean isWith(Fingerprint key) {
    return expectedKey.equals(Optional.of(key)) && !key.equals(ownKey());
  }

  boolean isOutgoing() {
    return dialled.isPresent();
  }

  /** A few words for while it is placed. */
  String calling() {
    return wanted.map(contact -> "Calling " + contact.name() + "…").orElse("Calling…");
  }

  /** Someone who has chosen a name knows of no link. */
  Ending reworded(Ending ending) {
    return wanted
        .filter(any -> ending.kind() == Ending.Kind.DEAD_LINK)
        .map(
            contact ->
                Ending.deadLink(
                    '"'
                        + contact.name()
                        + "\" cannot be reached just now. Their Steadycall may not be running"
                        + (dialled.orElseThrow() instanceof Invite
                            ? ", or they may be on another network."
                            : ".")))
        .orElse(ending);
  }

  /** The call has proved the peer's key. Returns any reason to doubt that it is theirs. */
  Optional<String> judge(Peer peer) {
    expectedKey = Optional.of(peer.key());
    return wanted
        .filter(contact -> !contact.key().equals(peer.key()))
        .map(Contact::name)
        .map(Notices::ofChangedKey)
        .or(() -> book.warningOf(peer))
        .filter(any -> !options.acceptedKey().equals(Optional.of(peer.key())));
  }

  /**
   * Keeps the peer as a contact, or with a {@code warning} waits for the user's word. It writes to
   * the disk, and works out the safety code.
   */
  PhoneEvent.Met meet(Peer peer, PeerCall call, Optional<String> warning, SafetyCode safetyCode) {
    doubted = Optional.of(peer).filter(met -> warning.isPresent());
    if (warning.isEmpty()) {
      trust(peer, call);
    }
    return new PhoneEvent.Met(
        book.find(peer.key()).flatMap(Contact::alias).or(peer::name),
        safetyCode.with(peer.key()),
        warning);
  }

  /** The user has compared the safety code. */
  void confirm(PeerCall call) {
    doubted.ifPresent(peer -> trust(peer, call));
    doubted = Optional.empty();
  }

  /**
   * An internet link must pin the key that this call has proved. A direct one pins its site's
   * certificate instead.
   */
  void onCallBackLink(String text) {
    try {
      theirCallBack =
          Optional.of(CallLink.parse(text))
              .filter(link -> link instanceof Invite || isWith(link.fingerprint()));
    } catch (IllegalArgumentException ofALaterVersion) {
      return;
    }
    trusted.ifPresent(this::remember);
  }

  private void trust(Peer peer, PeerCall call) {
    if (peer.guest() || peer.key().equals(ownKey())) {
      return;
    }
    trusted = Optional.of(peer);
    Optional<Contact> known = book.find(peer.key());
    givenSecret =
        known
            .flatMap(Contact::callBackSecret)
            .or(
                () ->
                    Optional.of(Invite.newToken(new SecureRandom()))
                        .filter(any -> options.mode().keepsLink()));
    // One who gives no name is kept when its own link comes.
    if ((remember(peer) || peer.name().isEmpty()) && known.filter(Contact::blocked).isEmpty()) {
      givenSecret.flatMap(ownLink::callBackLink).ifPresent(call::offerCallBack);
    }
  }

  private boolean remember(Peer peer) {
    Optional<Contact> known = book.find(peer.key());
    Optional<String> name =
        peer.name()
            .or(() -> known.flatMap(contact -> contact.peer().name()))
            .or(
                () ->
                    theirCallBack
                        .filter(any -> options.mode().keepsLink())
                        .map(link -> "Contact " + peer.key().hex().substring(0, NAME_DIGITS)));
    if (name.isEmpty()) {
      return false;
    }
    var named = new Peer(name, peer.key());
    // The link that was dialled may last for one run, so it never takes a known one's place.
    return book.remember(
        named,
        before ->
            before
                .afterCall(named, Instant.now())
                .withLink(theirCallBack.or(before::link).or(() -> dialled))
                .withCallBackSecret(givenSecret.or(before::callBackSecret)));
  }

  private Fingerprint ownKey() {
    return options.identity().fingerprint();
  }
}
