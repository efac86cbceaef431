package org.steadycall.transport.signalling.broker;

import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.Map;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.signalling.RateLimiter;
import org.steadycall.transport.signalling.Refusal;
import org.steadycall.transport.signalling.invite.Invite;
import org.steadycall.transport.wire.MalformedException;

/** The callers of one link, on the topics that its secret gives. */
final class LinkSubscription {
  /** The oldest that is neither ringing nor in a call gives way. */
  private static final int MAX_CALLERS = 32;

  private final Map<String, BrokerCallee> callees = new LinkedHashMap<>();
  private final RateLimiter<LinkSubscription> rings = new RateLimiter<>();
  private final BrokerListener owner;
  private final String secret;
  private final MessageCipher seal;
  private boolean open = true;

  LinkSubscription(BrokerListener owner, String secret) {
    this.owner = owner;
    this.secret = secret;
    seal = new MessageCipher(secret);
  }

  String secret() {
    return secret;
  }

  String topic() {
    return seal.topicOf(MessageCipher.HOST);
  }

  /** A closed subscription takes no more callers. One who is already let in stays. */
  void setOpen(boolean open) {
    this.open = open;
  }

  boolean isInUse() {
    return open || callees.values().stream().anyMatch(BrokerCallee::isLive);
  }

  /** Says again what may have been lost with a connection. */
  void repeat() {
    callees.values().forEach(BrokerCallee::repeat);
  }

  void receive(byte[] payload) throws MalformedException {
    Message message = seal.open(payload, topic());
    String guest = message.guest();
    if (open && message.kind() == Message.Kind.WHO) {
      conversationWith(guest, Message.NO_TICKET)
          .say(Message.Kind.HOST, owner.host().name().orElse(""));
    } else if (open && message.kind() == Message.Kind.HELLO && !callees.containsKey(guest)) {
      admit(guest);
    }
    BrokerCallee callee = callees.get(guest);
    if (callee != null) {
      callee.receive(message);
    }
  }

  /** What a caller may borrow. */
  String servers() {
    return IceServer.formatAll(owner.host().servers());
  }

  void ring(BrokerCallee callee) {
    var now = new Timestamp(System.nanoTime());
    if (!open || rings.exhausted(this, now)) {
      callee.refuse(open ? Refusal.TOO_MANY_TRIES : Refusal.UNKNOWN_LINK);
    } else {
      rings.spend(this, now);
      owner.host().onRing(callee);
    }
  }

  /** A caller has had its verdict, or has left. */
  void onDecided() {
    if (!isInUse()) {
      owner.resubscribe();
    }
  }

  /**
   * A greeting that is played again gets a new ticket, and so the rest of its visit does not fit.
   */
  private void admit(String guest) {
    if (callees.size() >= MAX_CALLERS) {
      callees.values().stream()
          .filter(old -> !old.isLive())
          .findFirst()
          .ifPresent(callees.values()::remove);
    }
    callees.put(
        guest,
        new BrokerCallee(
            this, owner.loop(), conversationWith(guest, Invite.newToken(new SecureRandom()))));
  }

  private MessageSequence conversationWith(String guest, String ticket) {
    return new MessageSequence(owner.brokers(), seal, guest, guest, ticket);
  }
}
