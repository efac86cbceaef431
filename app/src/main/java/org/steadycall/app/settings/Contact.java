package org.steadycall.app.settings;

import java.time.Instant;
import java.util.Optional;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.CallLink;

/**
 * Someone whom the user has had a call with.
 *
 * @param link the last that the user called them by
 */
public record Contact(Peer peer, Optional<CallLink> link, Optional<Instant> lastCall) {
  public String name() {
    return peer.name().orElseThrow();
  }
}
