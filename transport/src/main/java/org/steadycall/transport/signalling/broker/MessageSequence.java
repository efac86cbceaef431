package org.steadycall.transport.signalling.broker;

import org.steadycall.transport.events.Ending;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.sdp.IceFragment;
import org.steadycall.transport.wire.MalformedException;

/** One caller's messages, numbered so that none is taken twice or after a later one. */
final class MessageSequence {
  private final Broker broker;
  private final MessageCipher seal;
  private final String addressee;
  private final String guest;
  private final String ticket;
  private long sent;
  private long heard;

  MessageSequence(
      Broker broker, MessageCipher seal, String addressee, String guest, String ticket) {
    this.broker = broker;
    this.seal = seal;
    this.addressee = addressee;
    this.guest = guest;
    this.ticket = ticket;
  }

  void say(Message.Kind kind, String body) {
    String topic = seal.topicOf(addressee);
    broker.publish(topic, seal.close(new Message(kind, guest, ticket, ++sent, body), topic));
  }

  /** Whether this is a new message of this visit. It is so only once. */
  boolean takes(Message message) {
    boolean isNew =
        message.guest().equals(guest)
            && message.ticket().equals(ticket)
            && message.number() > heard;
    heard = isNew ? message.number() : heard;
    return isNew;
  }

  void suspect() {
    broker.suspect();
  }

  /** Passes on what either end may say in a call. */
  static void deliver(Message message, SignallingChannel.Listener listener)
      throws MalformedException {
    switch (message.kind()) {
      case ICE -> listener.onIce(IceFragment.parse(message.body()));
      case BYE -> listener.onEnded(Ending.PEER_HUNG_UP);
      default -> {}
    }
  }
}
