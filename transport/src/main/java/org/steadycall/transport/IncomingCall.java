package org.steadycall.transport;

import io.netty.util.NetUtil;
import java.util.Optional;
import org.steadycall.transport.events.Refusal;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.IncomingSignalling;
import org.steadycall.transport.signalling.invite.CallLink;

/** A call that is ringing. No UDP socket exists for it yet. Any thread may answer it, once. */
public final class IncomingCall {
  private final Endpoint endpoint;
  private final IncomingSignalling ring;

  IncomingCall(Endpoint endpoint, IncomingSignalling ring) {
    this.endpoint = endpoint;
    this.ring = ring;
  }

  /** Who the caller says it is. If that key is not its own, the call will not connect. */
  public Peer caller() {
    return ring.offer().who();
  }

  /** Empty if the caller's key is still only a claim, as a browser's is. */
  public Optional<Fingerprint> provedKey() {
    return Optional.of(caller().key()).filter(key -> ring.provesKey());
  }

  /** An older Steadycall, or another WHIP client, can be only in a call of two. */
  public boolean joinsGroups() {
    return ring.offer().joinsGroups();
  }

  /** The link that a caller with a proved key allows a missed call to be returned by. */
  public Optional<CallLink> callBack() {
    return provedKey()
        .flatMap(key -> ring.offer().callBack().flatMap(link -> CallLink.givenBy(key, link)));
  }

  /** The secret of the link that was called. */
  public String secret() {
    return ring.secret();
  }

  /** The caller's IP address, unless it came through a broker. */
  public Optional<String> address() {
    return ring.origin().map(NetUtil::toAddressString);
  }

  /** Runs {@code action} if the caller gives up, or nobody answers in time. */
  public void whenMissed(Runnable action) {
    var unused = ring.withdrawn().thenRun(action);
  }

  public PeerCall accept(CallSetup setup) {
    return endpoint.start(ring, Optional.empty(), setup);
  }

  public void decline() {
    endpoint.execute(() -> ring.refuse(Refusal.DECLINED));
  }

  /** The caller learns only that the link does not work. */
  public void turnAway() {
    endpoint.execute(() -> ring.refuse(Refusal.UNKNOWN_LINK));
  }

  public void declineAsBusy() {
    endpoint.execute(() -> ring.refuse(Refusal.BUSY));
  }

  public void declineAsFull() {
    endpoint.execute(() -> ring.refuse(Refusal.FULL));
  }

  public void declineForQuiet() {
    endpoint.execute(() -> ring.refuse(Refusal.DO_NOT_DISTURB));
  }

  /** This end cannot tell whom it may let in. */
  public void declineAsUnavailable() {
    endpoint.execute(() -> ring.refuse(Refusal.UNAVAILABLE));
  }
}
