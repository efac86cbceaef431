package org.steadycall.transport.signalling.broker;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoop;
import io.netty.util.concurrent.Future;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.connection.sockets.Dialer;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.signalling.IncomingSignalling;
import org.steadycall.transport.signalling.Refusal;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.invite.Invite;
import org.steadycall.transport.signalling.invite.Meeting;
import org.steadycall.transport.wire.MalformedException;

/** The signalling channel of a caller to an internet link. */
public final class BrokerCaller implements SignallingChannel {
  /** Until there is a verdict, the greeting and then the offer are repeated this often. */
  private static final long REPEAT_MILLIS = 1000;

  /** So many in a row with no reply mean that nobody is there. */
  private static final int MAX_UNANSWERED = 8;

  /** Twice what relay services list. This bounds where a host can send us. */
  private static final int MAX_LENT = 16;

  private final String name = Invite.newToken(new SecureRandom());
  private final EventLoop loop;
  private final MessageCipher seal;
  private final Brokers brokers;
  private MessageSequence conversation;
  private @Nullable Listener listener;
  private @Nullable Future<?> repeater;
  private Optional<String> trouble = Optional.empty();
  private Optional<String> offer = Optional.empty();
  private Optional<String> ownIce = Optional.empty();
  private boolean welcomed;
  private boolean ringing;
  private boolean answered;
  private int unanswered;
  private int repeats;

  public BrokerCaller(Dialer dialer, Meeting meeting) {
    loop = dialer.loop();
    seal = new MessageCipher(meeting.secret());
    brokers = new Brokers(dialer, meeting.brokers(), new Mail());
    brokers.subscribe(List.of(seal.topicOf(name)));
    conversation = new MessageSequence(brokers, seal, MessageCipher.HOST, name, Message.NO_TICKET);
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
    offer = Optional.of(sdp);
    repeat();
  }

  @Override
  public void sendIce(String fragment) {
    ownIce = Optional.of(fragment);
    conversation.say(Message.Kind.ICE, fragment);
  }

  @Override
  public void suspect() {
    brokers.suspect();
  }

  @Override
  public void close(boolean peerKnows) {
    if (welcomed && !peerKnows) {
      conversation.sayGoodbye();
    }
    stopRepeating();
    brokers.close();
  }

  private void onTick() {
    if (++repeats > IncomingSignalling.SECONDS + MAX_UNANSWERED) {
      fail(Refusal.explain(Refusal.UNANSWERED.code()));
    } else if (++unanswered > MAX_UNANSWERED) {
      fail(
          trouble.orElse(
              welcomed
                  ? "The other side went away before it answered."
                  : "Nobody is waiting for a call at that link: Steadycall is not running there, or the link no longer works."));
    } else {
      repeat();
    }
  }

  private void repeat() {
    if (!welcomed) {
      conversation.say(Message.Kind.HELLO, "");
    } else if (!answered) {
      offer.ifPresent(sdp -> conversation.say(Message.Kind.OFFER, sdp));
    }
    ownIce.ifPresent(this::sendIce);
  }

  private void stopRepeating() {
    if (repeater != null) {
      repeater.cancel(false);
    }
  }

  private void fail(String sentence) {
    requireNonNull(listener).onEnded(Ending.failure(sentence));
  }

  private void receive(Message message, Listener call) throws MalformedException {
    if (!welcomed && message.kind() == Message.Kind.WELCOME) {
      welcomed = true;
      conversation = new MessageSequence(brokers, seal, MessageCipher.HOST, name, message.ticket());
      call.onOpen(serversIn(message.body()));
    }
    if (!conversation.takes(message)) {
      return;
    }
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
      fail(
          Refusal.explain(message.body().matches("\\d{3}") ? Integer.parseInt(message.body()) : 0));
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
        receive(seal.open(payload, seal.topicOf(name)), requireNonNull(listener));
      } catch (MalformedException expected) {
        // Anyone can publish on a broker.
      }
    }

    @Override
    public void onTrouble(String sentence, int failures) {
      trouble = Optional.of(sentence);
    }
  }
}
