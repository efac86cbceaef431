package org.steadycall.transport;

import org.steadycall.transport.signalling.invite.Meeting;

/** Hears of an internet link, on the event loop. */
public interface LinkListener {
  /** Calls to the link will ring, for the first time or again. */
  void onReady(Meeting link);

  /** They will not for now. */
  void onTrouble(String sentence);

  void onRing(IncomingCall call);
}
