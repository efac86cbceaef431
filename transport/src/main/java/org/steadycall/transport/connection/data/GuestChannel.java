package org.steadycall.transport.connection.data;

import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.MediaState;

/**
 * Trades states and goodbyes with a browser, and hears what it plays. It cannot read or write our
 * RTCP. They take the media's path, so a call that has connected needs no server.
 */
final class GuestChannel {
  private static final String GOODBYE = "bye";

  private final Predicate<DataMessage> peer;
  private final MediaListener listener;
  private @Nullable MediaState told;
  private boolean saidGoodbye;
  private boolean peerLeft;

  /** {@code peer} sends a message, and returns whether there was room for it. */
  GuestChannel(Predicate<DataMessage> peer, MediaListener listener) {
    this.peer = peer;
    this.listener = listener;
  }

  /** {@code sentAt} is when the page wrote it, by our clock, if that is known. */
  void onMessage(String text, Optional<Timestamp> sentAt) {
    peerLeft |= text.equals(GOODBYE);
    StateForm.parse(text).ifPresent(listener::onPeerState);
    PlayoutForm.parse(text, sentAt).ifPresent(listener::onPeerPlayout);
  }

  void tell(MediaState own) {
    if (!own.equals(told) && send(StateForm.format(own))) {
      told = own;
    }
  }

  boolean peerLeft() {
    return peerLeft;
  }

  void sayGoodbye() {
    saidGoodbye = saidGoodbye || send(GOODBYE);
  }

  private boolean send(String text) {
    return peer.test(DataMessage.of(DataMessage.Channel.STATE, text));
  }
}
