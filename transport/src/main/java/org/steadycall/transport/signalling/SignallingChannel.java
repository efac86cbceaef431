package org.steadycall.transport.signalling;

import java.util.List;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.events.CloseReason;

/** How one end of a call speaks to the other beside the media. Use it on the event loop only. */
public interface SignallingChannel {
  /** What comes over the channel. */
  interface Listener {
    /**
     * The channel is ready for a description. {@code lent} are servers that the other side offers.
     */
    void onOpen(List<IceServer> lent);

    void onRinging();

    void onAnswer(String sdp);

    /** More candidates, or a restart. */
    void onIce(IceAgent.Side peer);

    void onEnded(CloseReason closeReason);
  }

  void open(Listener listener);

  /** Whether a description may go out before all its candidates are known. */
  boolean trickles();

  /** Sends the offer, or the answer. */
  void describe(String sdp);

  /** Sends all of this end's candidates, as far as the channel can. */
  void sendIce(String fragment);

  /** The media does not get through, so the channel may have broken too. */
  default void suspect() {}

  /** Hangs up, declines or stops the ringing, unless the other side has. */
  void close(boolean peerKnows);
}
