package org.steadycall.transport.signalling.broker;

import java.util.EnumMap;
import java.util.Map;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.sdp.IceFragment;
import org.steadycall.transport.wire.MalformedException;

/**
 * One caller's messages, numbered so that none is taken twice or after a later one of its kind.
 * Kinds may overtake each other, since brokers differ in speed.
 */
final class MessageSequence {
  private final Brokers brokers;
  private final MessageCipher seal;
  private final String addressee;
  private final String guest;
  private final String ticket;
  private long sent;
  private final Map<Message.Kind, Long> heard = new EnumMap<>(Message.Kind.class);

  MessageSequence(
      Brokers brokers, MessageCipher seal, String addressee, String guest, String ticket) {
    this.brokers = brokers;
    this.seal = seal;
    this.addressee = addressee;
    this.guest = guest;
    this.ticket = ticket;
  }

  void say(Message.Kind kind, String body) {
    String topic = seal.topicOf(addressee);
    brokers.publish(topic, seal.close(new Message(kind, guest, ticket, ++sent, body), topic));
  }

  /** Whether this is a new message of this visit. It is so only once. */
  boolean takes(Message message) {
    boolean isNew =
        message.guest().equals(guest)
            && (message.ticket().equals(ticket) || message.kind() == Message.Kind.HELLO)
            && message.number() > heard.getOrDefault(message.kind(), 0L);
    if (isNew) {
      heard.put(message.kind(), message.number());
    }
    return isNew;
  }

  /** Nothing answers a goodbye, so it is said more than once. */
  void sayGoodbye() {
    say(Message.Kind.BYE, "");
    say(Message.Kind.BYE, "");
  }

  void suspect() {
    brokers.suspect();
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
