package org.steadycall.app.contacts;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Notice;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.invite.DirectLink;

/**
 * Who one other person in a call is. Once its key is proved and not in doubt, it becomes a contact,
 * and the two swap links to call back by. Use it on the phone's thread only.
 */
public final class Trust {
  /** Enough of a key's hex digits to tell apart those who give no name. */
  private static final int NAME_DIGITS = 6;

  private final LocalUser user;
  private final AddressBook book;
  private final Function<String, Optional<CallLink>> callBackLinks;
  private final Optional<CallLink> dialled;

  /** The contact whose link was dialled. */
  private final Optional<Contact> wanted;

  private Optional<Fingerprint> expectedKey;
  private Optional<Peer> doubted = Optional.empty();
  private Optional<Peer> trusted = Optional.empty();
  private Optional<CallLink> theirCallBack = Optional.empty();
  private Optional<String> givenSecret = Optional.empty();

  /**
   * {@code callBackLinks} gives our own link for a secret. {@code dialled} is the link that was
   * called, and {@code proved} the key of a caller who has proved it.
   */
  public Trust(
      LocalUser user,
      AddressBook book,
      Function<String, Optional<CallLink>> callBackLinks,
      Optional<CallLink> dialled,
      Optional<Fingerprint> proved) {
    this.user = user;
    this.book = book;
    this.callBackLinks = callBackLinks;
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
  public boolean isWith(Fingerprint key) {
    return expectedKey.equals(Optional.of(key)) && !key.equals(user.key());
  }

  public boolean isOutgoing() {
    return dialled.isPresent();
  }

  /** A few words for while it is placed. */
  public String calling() {
    return wanted.map(contact -> "Calling " + contact.name() + "…").orElse("Calling…");
  }

  /** The ending that the user is told of, which names a contact rather than their link. */
  public Ending endingFor(CloseReason reason) {
    return wanted
        .filter(any -> reason.isDeadLink())
        .<Ending>map(
            contact ->
                new Ending.ContactUnreachable(
                    contact.name(), dialled.orElseThrow() instanceof DirectLink))
        .orElse(new Ending.Closed(reason));
  }

  /** The call has proved the peer's key. Returns any reason to doubt that it is theirs. */
  public Optional<Notice> judge(Peer peer) {
    expectedKey = Optional.of(peer.key());
    return wanted
        .filter(contact -> !contact.key().equals(peer.key()))
        .map(Contact::name)
        .<Notice>map(Notice.KeyChanged::new)
        .or(() -> book.warningOf(peer))
        .filter(any -> !user.acceptedKey().equals(Optional.of(peer.key())));
  }

  /**
   * Keeps the peer as a contact, or with a {@code warning} waits for the user's word. It writes to
   * the disk.
   */
  public void meet(Peer peer, PeerCall call, Optional<Notice> warning) {
    doubted = Optional.of(peer).filter(met -> warning.isPresent());
    if (warning.isEmpty()) {
      trust(peer, call);
    }
  }

  /** Of the contact whose link was dialled. */
  public Optional<String> wantedName() {
    return wanted.map(Contact::name);
  }

  /** The user has compared the safety code. */
  public void confirm(PeerCall call) {
    doubted.ifPresent(peer -> trust(peer, call));
    doubted = Optional.empty();
  }

  public void onCallBackLink(String text) {
    theirCallBack = expectedKey.flatMap(key -> CallLink.givenBy(key, text));
    trusted.ifPresent(this::remember);
  }

  private void trust(Peer peer, PeerCall call) {
    if (peer.guest() || peer.key().equals(user.key())) {
      return;
    }
    trusted = Optional.of(peer);
    Optional<Contact> known = book.find(peer.key());
    givenSecret =
        known
            .flatMap(Contact::callBackSecret)
            .or(
                () ->
                    Optional.of(DirectLink.newToken(new SecureRandom()))
                        .filter(any -> user.mode().keepsLink()));
    // One who gives no name is kept when its own link comes.
    if ((remember(peer) || peer.name().isEmpty()) && known.filter(Contact::blocked).isEmpty()) {
      givenSecret.flatMap(callBackLinks).ifPresent(call::offerCallBack);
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
                        .filter(any -> user.mode().keepsLink())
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
}
