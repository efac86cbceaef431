package org.steadycall.transport.signalling.broker;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoop;
import io.netty.util.concurrent.Future;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.connection.sockets.Dialer;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.Refusal;
import org.steadycall.transport.events.ServerTrouble;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.KeyProof;
import org.steadycall.transport.signalling.IncomingSignalling;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.invite.BrokerLink;
import org.steadycall.transport.wire.MalformedException;

/** The signalling channel of a caller to an internet link. */
public final class BrokerCaller implements SignallingChannel {
  /** Until there is a verdict, the greeting and then the offer are repeated this often. */
  private static final long REPEAT_MILLIS = 1000;

  /** So many in a row with no reply mean that nobody is there. */
  private static final int MAX_UNANSWERED = 8;

  /** Twice what relay services list. This bounds where a host can send us. */
  private static final int MAX_LENT = 16;

  /** The keys of this call, and its messages. */
  private record Session(KeyExchange.Keys keys, MessageSequence messages) {}

  private final EventLoop loop;
  private final Identity identity;
  private final Fingerprint host;
  private final Lobby lobby;
  private final KeyExchange exchange;
  private final String name;
  private final Brokers brokers;
  private @Nullable Session session;
  private @Nullable Listener listener;
  private @Nullable Future<?> repeater;
  private Optional<CloseReason> trouble = Optional.empty();
  private Optional<String> offer = Optional.empty();
  private Optional<String> ownIce = Optional.empty();

  /** Any holder of the link could have forged it, so it counts only if no true welcome comes. */
  private Optional<CloseReason> badWelcome = Optional.empty();

  private boolean ringing;
  private boolean answered;
  private int unanswered;
  private int repeats;

  public BrokerCaller(Dialer dialer, BrokerLink brokerLink, Identity identity) {
    this.identity = identity;
    loop = dialer.loop();
    host = brokerLink.fingerprint();
    lobby = new Lobby(brokerLink.secret());
    exchange = new KeyExchange(lobby);
    name = KeyExchange.nameOf(exchange.share());
    brokers = new Brokers(dialer, brokerLink.brokers(), new Mail());
    brokers.subscribe(List.of(lobby.topicOf(name)));
  }

  @Override
  public void open(Listener listener) {
    this.listener = listener;
    brokers.connect();
    repeater =
        loop.scheduleWithFixedDelay(
            Faults.reported(this::onTick), REPEAT_MILLIS, REPEAT_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Override
  public boolean trickles() {
    return true;
  }

  @Override
  public void describe(String sdp) {
    String statement = KeyProof.ofOffer(requireNonNull(session).keys().transcript(), sdp);
    offer = Optional.of(KeyProof.of(identity, statement) + "\n" + sdp);
    repeat();
  }

  @Override
  public void sendIce(String fragment) {
    ownIce = Optional.of(fragment);
    requireNonNull(session).messages().say(Message.Kind.ICE, fragment);
  }

  @Override
  public void suspect() {
    brokers.suspect();
  }

  @Override
  public void close(boolean peerKnows) {
    if (session != null && !peerKnows) {
      session.messages().sayGoodbye();
    }
    stopRepeating();
    brokers.close();
  }

  private void onTick() {
    if (++repeats > IncomingSignalling.SECONDS + MAX_UNANSWERED) {
      end(new CloseReason.Refused(Refusal.UNANSWERED.code()));
    } else if (++unanswered > MAX_UNANSWERED) {
      end(whyNoReply());
    } else {
      repeat();
    }
  }

  private CloseReason whyNoReply() {
    return session != null
        ? trouble.orElse(CloseReason.Failure.CALLEE_WENT_AWAY)
        : badWelcome.or(() -> trouble).orElse(CloseReason.Failure.NOBODY_AT_BROKERS);
  }

  private void repeat() {
    if (session == null) {
      brokers.publish(
          lobby.topicOf(Lobby.HOST),
          lobby.seal(new Lobby.Greeting(Lobby.Greeting.HELLO, name, exchange.share()), Lobby.HOST));
    } else if (!answered && offer.isPresent()) {
      session.messages().say(Message.Kind.OFFER, offer.get());
    }
    ownIce.ifPresent(this::sendIce);
  }

  private void stopRepeating() {
    if (repeater != null) {
      repeater.cancel(false);
    }
  }

  private void end(CloseReason why) {
    requireNonNull(listener).onEnded(why);
  }

  private void onGreeting(Lobby.Greeting greeting, SignallingChannel.Listener call) {
    if (!greeting.kind().equals(Lobby.Greeting.WELCOME)) {
      return;
    }
    try {
      Welcome welcome = Welcome.parse(greeting.body(), exchange, host);
      session =
          new Session(
              welcome.keys(),
              new MessageSequence(brokers::publish, lobby, name, welcome.keys(), false));
      unanswered = 0;
      call.onOpen(serversIn(welcome.servers()));
    } catch (MalformedException e) {
      badWelcome =
          Optional.of(
              greeting.body().contains("\n")
                  ? CloseReason.Failure.KEY_DIFFERS_FROM_LINK
                  : CloseReason.Failure.PEER_TOO_OLD);
    }
  }

  private void receive(Message message, Listener call) throws MalformedException {
    unanswered = 0;
    if (answered || message.kind() == Message.Kind.BYE) {
      MessageSequence.deliver(message, call);
    } else if (message.kind() == Message.Kind.RINGING && !ringing) {
      ringing = true;
      call.onRinging();
    } else if (message.kind() == Message.Kind.ANSWER) {
      answered = true;
      stopRepeating();
      call.onAnswer(message.body());
    } else if (message.kind() == Message.Kind.REFUSE) {
      end(
          new CloseReason.Refused(
              message.body().matches("\\d{3}") ? Integer.parseInt(message.body()) : 0));
    }
  }

  private static List<IceServer> serversIn(String text) {
    try {
      return IceServer.parseAll(text).stream()
          .filter(server -> server.sharedSecret().isEmpty())
          .limit(MAX_LENT)
          .toList();
    } catch (IllegalArgumentException ofALaterVersion) {
      return List.of();
    }
  }

  private final class Mail implements Broker.Listener {
    @Override
    public void onReady() {
      trouble = Optional.empty();
      unanswered = 0;
      repeat();
    }

    @Override
    public void onPayload(String topic, byte[] payload) {
      try {
        if (session == null) {
          onGreeting(lobby.open(payload, name), requireNonNull(listener));
        } else {
          Optional<Message> message = session.messages().take(payload);
          if (message.isPresent()) {
            receive(message.get(), requireNonNull(listener));
          }
        }
      } catch (MalformedException expected) {
        // Anyone can publish on a broker.
      }
    }

    @Override
    public void onTrouble(ServerTrouble why, int failures) {
      trouble = Optional.of(new CloseReason.BrokerFailed(why));
    }
  }
}
