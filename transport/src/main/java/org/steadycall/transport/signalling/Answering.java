package org.steadycall.transport.signalling;

import org.steadycall.transport.signalling.sdp.RemoteDescription;

/** A signalling channel on which an offer has come. Opening it accepts the call. */
public interface Answering extends SignallingChannel {
  RemoteDescription offer();
}
