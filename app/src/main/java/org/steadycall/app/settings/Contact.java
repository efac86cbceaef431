package org.steadycall.app.settings;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.BrokerLink;
import org.steadycall.transport.signalling.invite.CallLink;

/**
 * Someone whom the user has had a call with.
 *
 * @param peer their key, and the name that they last gave
 * @param alias the name that the user has given them
 * @param link by which the user calls them
 * @param callBackSecret of the link by which they, and only they, call the user
 */
@RecordBuilder
public record Contact(
    Peer peer,
    Optional<String> alias,
    Optional<CallLink> link,
    Optional<String> callBackSecret,
    Optional<Instant> lastCall,
    boolean blocked)
    implements ContactBuilder.With {
  public static Contact of(Peer peer) {
    return new Contact(
        peer, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), false);
  }

  public static Optional<Contact> withKey(Fingerprint key, List<Contact> among) {
    return among.stream().filter(contact -> contact.key().equals(key)).findFirst();
  }

  public String name() {
    return alias.or(peer::name).orElseThrow();
  }

  public Fingerprint key() {
    return peer.key();
  }

  /** Whether that is their own name or the user's for them, in any case or width. */
  public boolean isCalled(String name) {
    return Peer.isSameName(name(), name) || Peer.isSameName(peer.name().orElseThrow(), name);
  }

  /** The link, unless they are blocked. */
  public Optional<CallLink> linkToCall() {
    return link.filter(any -> !blocked);
  }

  /** A few words on whether they can be called. */
  public String reach() {
    if (blocked) {
      return "Blocked";
    }
    return link.map(
            known ->
                known instanceof BrokerLink
                    ? "Can be called from anywhere"
                    : "Can be called on their network")
        .orElse("Cannot be called: ask for their link");
  }

  public Contact afterCall(Peer met, Instant at) {
    return withPeer(met).withLastCall(Optional.of(at.truncatedTo(ChronoUnit.SECONDS)));
  }

  @Override
  public String toString() {
    return "contact " + name();
  }
}
