package org.steadycall.transport.signalling.broker;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.events.Refusal;
import org.steadycall.transport.signalling.CallHost;
import org.steadycall.transport.signalling.RateLimiter;
import org.steadycall.transport.wire.MalformedException;

/** The callers of one link, on the topics that its secret gives. */
final class LinkSubscription {
  /** The oldest that is neither ringing nor in a call gives way. */
  private static final int MAX_CALLERS = 32;

  private final Map<String, BrokerCallee> callees = new LinkedHashMap<>();
  private final RateLimiter<LinkSubscription> rings = new RateLimiter<>();

  /** A key exchange takes some milliseconds of the loop that a running call is on. */
  private final RateLimiter<LinkSubscription> greetings = new RateLimiter<>(millis(250));

  private final BrokerListener owner;
  private final String secret;
  private final Lobby lobby;
  private boolean open = true;

  LinkSubscription(BrokerListener owner, String secret) {
    this.owner = owner;
    this.secret = secret;
    lobby = new Lobby(secret);
  }

  String secret() {
    return secret;
  }

  String topic() {
    return lobby.topicOf(Lobby.HOST);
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
    BrokerCallee callee = callees.get(MessageSequence.callerOf(payload));
    if (callee != null) {
      callee.receive(payload);
      return;
    }
    Lobby.Greeting greeting = lobby.open(payload, Lobby.HOST);
    if (open && greeting.kind().equals(Lobby.Greeting.HELLO)) {
      onHello(greeting.caller(), greeting.body());
    }
  }

  /** Finds out at once whether the connections still work. */
  void suspect() {
    owner.suspect();
  }

  void ring(BrokerCallee callee) {
    var now = new Timestamp(System.nanoTime());
    if (!open || rings.exhausted(this, now)) {
      Refusal why = open ? Refusal.TOO_MANY_TRIES : Refusal.UNKNOWN_LINK;
      why.log();
      callee.refuse(why);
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

  private void onHello(String caller, String share) throws MalformedException {
    var now = new Timestamp(System.nanoTime());
    if (!callees.containsKey(caller) && !greetings.exhausted(this, now)) {
      greetings.spend(this, now);
      if (share.isEmpty()) {
        greet(Lobby.Greeting.REFUSE, caller, String.valueOf(Refusal.OUTDATED.code()));
        Refusal.OUTDATED.log();
        owner.status().onOutdatedCaller();
      } else if (KeyExchange.nameOf(share).equals(caller)) {
        admit(caller, share);
      }
    }
    Optional.ofNullable(callees.get(caller))
        .flatMap(BrokerCallee::welcome)
        .ifPresent(welcome -> greet(Lobby.Greeting.WELCOME, caller, welcome));
  }

  /**
   * A greeting that is played again later gets new keys, and so the rest of its call does not fit.
   */
  private void admit(String caller, String share) throws MalformedException {
    var exchange = new KeyExchange(lobby);
    KeyExchange.Keys keys = exchange.asHost(share);
    CallHost host = owner.host();
    String welcome =
        new Welcome(keys, host.name().orElse(""), IceServer.formatAll(host.servers()))
            .format(exchange.share(), host.identity());
    if (callees.size() >= MAX_CALLERS) {
      callees.values().stream()
          .filter(old -> !old.isLive())
          .findFirst()
          .ifPresent(callees.values()::remove);
    }
    var conversation = new MessageSequence(owner.brokers()::publish, lobby, caller, keys, true);
    callees.put(
        caller, new BrokerCallee(this, owner.loop(), conversation, welcome, keys.transcript()));
  }

  private void greet(String kind, String caller, String body) {
    owner
        .brokers()
        .publish(lobby.topicOf(caller), lobby.seal(new Lobby.Greeting(kind, caller, body), caller));
  }
}
