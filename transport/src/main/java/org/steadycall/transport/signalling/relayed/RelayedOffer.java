package org.steadycall.transport.signalling.relayed;

import java.util.List;
import java.util.function.Consumer;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.events.Signal;
import org.steadycall.transport.signalling.Answering;
import org.steadycall.transport.signalling.sdp.RemoteDescription;

/**
 * The signalling channel of the member who answers. It does not ring, since both are in the call
 * already.
 */
public final class RelayedOffer extends RelayedChannel implements Answering {
  private final RemoteDescription offer;

  public RelayedOffer(RemoteDescription offer, List<IceServer> borrowed, Consumer<Signal> carrier) {
    super(Signal.Kind.ANSWER, borrowed, carrier);
    this.offer = offer;
  }

  @Override
  public RemoteDescription offer() {
    return offer;
  }
}
