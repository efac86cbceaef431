package org.steadycall.transport;

import io.netty.util.NetUtil;
import org.steadycall.transport.signalling.PendingOffer;
import org.steadycall.transport.signalling.Refusal;

/** A call that is ringing. No UDP socket exists for it yet. Any thread may answer it, once. */
public final class IncomingCall {
  private final Endpoint endpoint;
  private final PendingOffer offer;

  IncomingCall(Endpoint endpoint, PendingOffer offer) {
    this.endpoint = endpoint;
    this.offer = offer;
  }

  /** The caller's IP address. */
  public String caller() {
    return NetUtil.toAddressString(offer.caller());
  }

  /** Runs {@code action} if the caller gives up, or nobody answers in time. */
  public void whenMissed(Runnable action) {
    var unused = offer.withdrawn().thenRun(action);
  }

  public PeerCall accept(CallSetup setup) {
    var call = new PeerCall(endpoint, setup);
    call.answer(offer);
    return call;
  }

  public void decline() {
    endpoint.execute(() -> offer.refuse(Refusal.DECLINED));
  }

  public void declineAsBusy() {
    endpoint.execute(() -> offer.refuse(Refusal.BUSY));
  }
}
