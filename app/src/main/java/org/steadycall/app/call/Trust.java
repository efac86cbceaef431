package org.steadycall.app.call;

import java.time.Instant;
import java.util.Optional;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.Contacts;
import org.steadycall.app.settings.UserException;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.identity.SafetyCode;
import org.steadycall.transport.signalling.invite.CallLink;

/** Says who the other side is. Contacts that cannot be read or saved stop no call. */
final class Trust {
  private final Fingerprint ownKey;
  private final Contacts contacts;
  private final PhoneListener listener;
  private Optional<Peer> doubted = Optional.empty();
  private Optional<CallLink> dialled = Optional.empty();

  Trust(PhoneOptions options, PhoneListener listener) {
    ownKey = options.identity().fingerprint();
    contacts = options.contacts();
    this.listener = listener;
  }

  Optional<String> warningOf(Peer peer) {
    try {
      return peer.name()
          .filter(name -> contacts.hasChangedKey(peer))
          .map(
              name ->
                  "The key of \""
                      + name
                      + "\" has changed: this is a new computer, or someone else. Compare the safety code by voice.");
    } catch (UserException e) {
      return Optional.of(e.getMessage() + " Until it is mended, no contact is recognised.");
    }
  }

  /** The link is kept with the contact that it leads to. */
  void onDialled(CallLink link) {
    dialled = Optional.of(link);
  }

  void onEnded() {
    dialled = Optional.empty();
  }

  /** The call has proved the peer's key. A changed one is kept only on the user's word. */
  void meet(Peer peer) {
    Optional<String> warning = warningOf(peer);
    doubted = Optional.of(peer).filter(met -> warning.isPresent());
    listener.onEvent(new PhoneEvent.Met(peer.name(), SafetyCode.of(ownKey, peer.key()), warning));
    if (warning.isEmpty() && !peer.key().equals(ownKey)) {
      remember(peer);
    }
  }

  /** The user has compared the safety code. */
  void confirm() {
    doubted.ifPresent(this::remember);
    doubted = Optional.empty();
  }

  private void remember(Peer peer) {
    try {
      contacts.remember(new Contact(peer, dialled, Optional.of(Instant.now())));
    } catch (UserException e) {
      listener.onEvent(new PhoneEvent.Notice(UserException.sentenceFor(e)));
    }
  }
}
