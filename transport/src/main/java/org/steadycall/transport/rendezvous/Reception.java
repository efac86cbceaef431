package org.steadycall.transport.rendezvous;

import io.netty.channel.EventLoop;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.invite.Invite;
import org.steadycall.transport.invite.Meeting;
import org.steadycall.transport.servers.IceServer;
import org.steadycall.transport.signalling.Refusal;
import org.steadycall.transport.signalling.Ring;
import org.steadycall.transport.signalling.Tries;
import org.steadycall.transport.sockets.Dialer;
import org.steadycall.transport.wire.MalformedException;

/** Waits on a broker for the callers of one link. */
public final class Reception {
  /** What a reception tells its owner. */
  public interface Listener {
    /** The link works, for the first time or again. */
    void onReady();

    /** The link does not work for now. The broker is tried again and again. */
    void onTrouble(String sentence);

    void onRing(Ring ring);
  }

  /** The oldest that is neither ringing nor in a call gives way. */
  private static final int MOST_VISITS = 32;

  private final SecureRandom random = new SecureRandom();
  private final Map<String, Visit> visits = new LinkedHashMap<>();
  private final Tries<Reception> rings = new Tries<>();
  private final EventLoop loop;
  private final Seal seal;
  private final Broker broker;
  private final Supplier<List<IceServer>> lent;
  private final Listener listener;
  private boolean revoked;

  /** {@code lent} are the servers that a caller may use too. */
  public Reception(
      Dialer dialer, Meeting meeting, Supplier<List<IceServer>> lent, Listener listener) {
    this.loop = dialer.loop();
    this.lent = lent;
    this.listener = listener;
    seal = new Seal(meeting.secret());
    broker = new Broker(dialer, meeting.broker(), seal.topicOf(Seal.HOST), new Mail());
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
    if (revoked && visits.values().stream().noneMatch(Visit::isLive)) {
      broker.close();
    }
  }

  void ring(Visit visit) {
    var now = new Timestamp(System.nanoTime());
    if (revoked || rings.exhausted(this, now)) {
      visit.refuse(revoked ? Refusal.UNKNOWN_LINK : Refusal.TOO_MANY_TRIES);
    } else {
      rings.spend(this, now);
      listener.onRing(visit);
    }
  }

  /**
   * A greeting that is played again gets a new ticket, and so the rest of its visit does not fit.
   */
  private void welcome(String guest) {
    Visit visit =
        visits.computeIfAbsent(
            guest,
            name ->
                new Visit(
                    this,
                    loop,
                    new Conversation(broker, seal, name, name, Invite.newToken(random))));
    visit.welcome(IceServer.formatAll(lent.get()));
    if (visits.size() > MOST_VISITS) {
      visits.values().stream()
          .filter(old -> !old.isLive())
          .findFirst()
          .ifPresent(visits.values()::remove);
    }
  }

  private final class Mail implements Broker.Listener {
    @Override
    public void onReady() {
      visits.values().forEach(Visit::repeat);
      if (!revoked) {
        listener.onReady();
      }
    }

    @Override
    public void onPayload(byte[] payload) {
      try {
        Message message = seal.open(payload, seal.topicOf(Seal.HOST));
        Visit visit = visits.get(message.guest());
        if (message.kind() == Message.Kind.HELLO && !revoked) {
          welcome(message.guest());
        } else if (visit != null) {
          visit.receive(message);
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
