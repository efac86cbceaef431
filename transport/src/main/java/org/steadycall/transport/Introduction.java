package org.steadycall.transport;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.events.Signal;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.signalling.relayed.RelayedChannel;
import org.steadycall.transport.signalling.relayed.RelayedOffer;
import org.steadycall.transport.signalling.sdp.RemoteDescription;
import org.steadycall.transport.wire.MalformedException;

/**
 * One attempt to connect with another member of a group, whose key a third has named. Any one
 * thread may use it.
 */
public final class Introduction {
  private final Endpoint endpoint;
  private final Fingerprint key;
  private final List<IceServer> borrowed;
  private final Consumer<Signal> carrier;
  private Optional<RelayedChannel> channel = Optional.empty();

  /** {@code carrier} is called on the event loop, with each signal for the other member. */
  public Introduction(
      Endpoint endpoint, Fingerprint key, List<IceServer> borrowed, Consumer<Signal> carrier) {
    this.endpoint = endpoint;
    this.key = key;
    this.borrowed = borrowed;
    this.carrier = carrier;
  }

  public PeerCall offer(CallSetup setup) {
    return start(new RelayedChannel(borrowed, carrier), setup);
  }

  /** Empty if the offer cannot be used, or has another key. */
  public Optional<PeerCall> answer(String sdp, CallSetup setup) {
    try {
      return Optional.of(RemoteDescription.parse(sdp))
          .filter(offer -> offer.who().key().equals(key))
          .map(offer -> start(new RelayedOffer(offer, borrowed, carrier), setup));
    } catch (MalformedException | RemoteDescription.NoMediaException e) {
      return Optional.empty();
    }
  }

  public void receive(Signal signal) {
    channel.ifPresent(open -> endpoint.execute(() -> open.receive(signal)));
  }

  private PeerCall start(RelayedChannel signalling, CallSetup setup) {
    channel = Optional.of(signalling);
    return endpoint.start(signalling, Optional.of(key), setup);
  }
}
