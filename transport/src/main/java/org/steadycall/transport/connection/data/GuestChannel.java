package org.steadycall.transport.connection.data;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.wire.MalformedException;

/**
 * Trades states and goodbyes with a browser, and hears what it plays. It cannot read or write our
 * RTCP. They take the media's path, so a call that has connected needs no server.
 */
public final class GuestChannel {
  /** The longest message that is taken. It fits one packet. */
  public static final int MAX_MESSAGE_BYTES = 1024;

  private static final String GOODBYE = "bye";

  private final Association association;
  private final MediaListener listener;
  private Optional<Timestamp> sentAt = Optional.empty();
  private @Nullable MediaState told;
  private boolean saidGoodbye;
  private boolean peerLeft;

  /** {@code wire} gets each SCTP packet to send, in the clear. */
  public GuestChannel(Consumer<byte[]> wire, MediaListener listener, RandomGenerator random) {
    this.listener = listener;
    association = new Association(wire, this::onMessage, random);
  }

  /** {@code delayBack} is how long the packet has taken to come, if that is known. */
  public void receive(byte[] packet, Optional<TimeDelta> delayBack, Timestamp now)
      throws MalformedException {
    sentAt = delayBack.map(now::minus);
    association.receive(packet, now);
  }

  public void poll(MediaState own, Timestamp now) {
    if (association.isEstablished()
        && !own.equals(told)
        && association.send(StateForm.format(own), now)) {
      told = own;
    }
    association.poll(now);
  }

  public Timestamp nextDeadline() {
    return association.nextDeadline();
  }

  public boolean peerLeft() {
    return peerLeft;
  }

  /** Nobody waits for its acknowledgement, so it may be said more than once. */
  public void sayGoodbye(Timestamp now) {
    if (saidGoodbye) {
      association.resend();
    } else {
      saidGoodbye = association.send(GOODBYE, now);
    }
  }

  private void onMessage(String text) {
    peerLeft |= text.equals(GOODBYE);
    StateForm.parse(text).ifPresent(listener::onPeerState);
    PlayoutForm.parse(text, sentAt).ifPresent(listener::onPeerPlayout);
  }
}
