package org.steadycall.transport.signalling.broker;

import io.netty.channel.EventLoop;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.connection.sockets.Dialer;
import org.steadycall.transport.signalling.IncomingSignalling;
import org.steadycall.transport.signalling.RateLimiter;
import org.steadycall.transport.signalling.Refusal;
import org.steadycall.transport.signalling.invite.Invite;
import org.steadycall.transport.signalling.invite.Meeting;
import org.steadycall.transport.wire.MalformedException;

/** Waits on a broker for the callers of one link. */
public final class BrokerListener {
  /** What the listener tells its owner. */
  public interface Listener {
    /** The link works, for the first time or again. */
    void onReady();

    /** The link does not work for now. The broker is tried again and again. */
    void onTrouble(String sentence);

    void onRing(IncomingSignalling ring);
  }

  /** The oldest that is neither ringing nor in a call gives way. */
  private static final int MAX_CALLERS = 32;

  private final SecureRandom random = new SecureRandom();
  private final Map<String, BrokerCallee> callees = new LinkedHashMap<>();
  private final RateLimiter<BrokerListener> rings = new RateLimiter<>();
  private final EventLoop loop;
  private final MessageCipher seal;
  private final Broker broker;
  private final Supplier<List<IceServer>> lent;
  private final Listener listener;
  private boolean revoked;

  /** {@code lent} are the servers that a caller may use too. */
  public BrokerListener(
      Dialer dialer, Meeting meeting, Supplier<List<IceServer>> lent, Listener listener) {
    this.loop = dialer.loop();
    this.lent = lent;
    this.listener = listener;
    seal = new MessageCipher(meeting.secret());
    broker = new Broker(dialer, meeting.broker(), seal.topicOf(MessageCipher.HOST), new Mail());
  }

  public void open() {
    broker.connect();
  }

  /** Takes no more callers. One who is already let in keeps the line. */
  public void revoke() {
    revoked = true;
    closeIfDone();
  }

  void closeIfDone() {
    if (revoked && callees.values().stream().noneMatch(BrokerCallee::isLive)) {
      broker.close();
    }
  }

  void ring(BrokerCallee callee) {
    var now = new Timestamp(System.nanoTime());
    if (revoked || rings.exhausted(this, now)) {
      callee.refuse(revoked ? Refusal.UNKNOWN_LINK : Refusal.TOO_MANY_TRIES);
    } else {
      rings.spend(this, now);
      listener.onRing(callee);
    }
  }

  /**
   * A greeting that is played again gets a new ticket, and so the rest of its visit does not fit.
   */
  private void welcome(String guest) {
    BrokerCallee callee =
        callees.computeIfAbsent(
            guest,
            name ->
                new BrokerCallee(
                    this,
                    loop,
                    new MessageSequence(broker, seal, name, name, Invite.newToken(random))));
    callee.welcome(IceServer.formatAll(lent.get()));
    if (callees.size() > MAX_CALLERS) {
      callees.values().stream()
          .filter(old -> !old.isLive())
          .findFirst()
          .ifPresent(callees.values()::remove);
    }
  }

  private final class Mail implements Broker.Listener {
    @Override
    public void onReady() {
      callees.values().forEach(BrokerCallee::repeat);
      if (!revoked) {
        listener.onReady();
      }
    }

    @Override
    public void onPayload(byte[] payload) {
      try {
        Message message = seal.open(payload, seal.topicOf(MessageCipher.HOST));
        BrokerCallee callee = callees.get(message.guest());
        if (message.kind() == Message.Kind.HELLO && !revoked) {
          welcome(message.guest());
        } else if (callee != null) {
          callee.receive(message);
        }
      } catch (MalformedException expected) {
        // Anyone can publish on a broker.
      }
    }

    @Override
    public void onTrouble(String sentence) {
      if (!revoked) {
        listener.onTrouble(sentence);
      }
    }
  }
}
