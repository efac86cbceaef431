package org.steadycall.transport.signalling.broker;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoop;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.Refusal;
import org.steadycall.transport.identity.KeyProof;
import org.steadycall.transport.signalling.IncomingSignalling;
import org.steadycall.transport.signalling.sdp.RemoteDescription;
import org.steadycall.transport.wire.MalformedException;

/** The signalling channel to one caller on a broker, from its greeting to the end of its call. */
final class BrokerCallee implements IncomingSignalling {
  /** A caller repeats its offer every second or so until it has a verdict. */
  private static final int GONE_SECONDS = 8;

  private enum Stage {
    GREETED,
    RINGING,
    ANSWERED,
    OVER
  }

  private final LinkSubscription subscription;
  private final EventLoop loop;
  private final MessageSequence conversation;
  private final String welcome;
  private final String transcript;
  private final CompletableFuture<Void> withdrawn = new CompletableFuture<>();
  private Stage stage = Stage.GREETED;
  private Message.Kind verdict = Message.Kind.RINGING;
  private String verdictBody = "";
  private long offers;
  private boolean provesKey;
  private @Nullable RemoteDescription offer;
  private @Nullable Listener listener;
  private Optional<Message> earlyIce = Optional.empty();
  private Optional<String> ownIce = Optional.empty();

  BrokerCallee(
      LinkSubscription subscription,
      EventLoop loop,
      MessageSequence conversation,
      String welcome,
      String transcript) {
    this.welcome = welcome;
    this.transcript = transcript;
    this.subscription = subscription;
    this.loop = loop;
    this.conversation = conversation;
  }

  boolean isLive() {
    return stage == Stage.RINGING || stage == Stage.ANSWERED;
  }

  /** The reply to the caller's greeting, for as long as it may need that. */
  Optional<String> welcome() {
    return Optional.of(welcome).filter(any -> stage == Stage.GREETED);
  }

  void receive(byte[] payload) throws MalformedException {
    Optional<Message> message = conversation.take(payload);
    if (message.isPresent()) {
      receive(message.get());
    }
  }

  private void receive(Message message) throws MalformedException {
    if (message.kind() == Message.Kind.OFFER) {
      onOffer(message.body());
    } else if (stage == Stage.RINGING) {
      if (message.kind() == Message.Kind.BYE) {
        withdraw();
      }
      earlyIce =
          Optional.of(message).filter(said -> said.kind() == Message.Kind.ICE).or(() -> earlyIce);
    } else if (stage == Stage.ANSWERED && listener != null) {
      MessageSequence.deliver(message, listener);
    }
  }

  /** Says again what may have been lost with a connection. */
  void repeat() {
    if (stage == Stage.ANSWERED) {
      ownIce.ifPresent(this::sendIce);
    }
  }

  /** The first line is the caller's proof of its key, or is empty. */
  private void onOffer(String body) {
    long count = ++offers;
    if (stage != Stage.GREETED) {
      conversation.say(verdict, verdictBody);
      repeat();
    } else {
      try {
        String proof = body.lines().findFirst().orElse("");
        String sdp = body.substring(body.indexOf('\n') + 1);
        offer = RemoteDescription.parse(sdp);
        provesKey = KeyProof.proves(proof, offer.who().key(), KeyProof.ofOffer(transcript, sdp));
        decide(Stage.RINGING, Message.Kind.RINGING, "");
        var unused = loop.schedule(Faults.reported(this::withdraw), SECONDS, TimeUnit.SECONDS);
        subscription.ring(this);
      } catch (MalformedException e) {
        Refusal.NOT_SDP.log();
        refuse(Refusal.NOT_SDP);
      } catch (RemoteDescription.NoMediaException e) {
        Refusal.NO_MEDIA.log();
        refuse(Refusal.NO_MEDIA);
      }
    }
    if (stage == Stage.RINGING) {
      var unused =
          loop.schedule(
              Faults.reported(() -> withdrawIfStill(count)), GONE_SECONDS, TimeUnit.SECONDS);
    }
  }

  private void withdrawIfStill(long count) {
    if (offers == count) {
      withdraw();
    }
  }

  private void withdraw() {
    if (stage == Stage.RINGING) {
      refuse(Refusal.UNANSWERED);
      withdrawn.complete(null);
    }
  }

  private void decide(Stage next, Message.Kind kind, String body) {
    stage = next;
    verdict = kind;
    verdictBody = body;
    conversation.say(kind, body);
    subscription.onDecided();
  }

  @Override
  public RemoteDescription offer() {
    return requireNonNull(offer);
  }

  @Override
  public boolean provesKey() {
    return provesKey;
  }

  @Override
  public String secret() {
    return subscription.secret();
  }

  @Override
  public Optional<InetAddress> origin() {
    return Optional.empty();
  }

  @Override
  public CompletableFuture<Void> withdrawn() {
    return withdrawn;
  }

  @Override
  public void refuse(Refusal refusal) {
    if (stage == Stage.GREETED || stage == Stage.RINGING) {
      decide(Stage.OVER, Message.Kind.REFUSE, String.valueOf(refusal.code()));
    }
  }

  @Override
  public void open(Listener listener) {
    this.listener = listener;
    listener.onOpen(List.of());
    try {
      if (earlyIce.isPresent()) {
        MessageSequence.deliver(earlyIce.get(), listener);
      }
    } catch (MalformedException expected) {
      // The offer's own candidates may do.
    }
  }

  @Override
  public boolean trickles() {
    return true;
  }

  @Override
  public void describe(String answer) {
    decide(Stage.ANSWERED, Message.Kind.ANSWER, answer);
  }

  @Override
  public void sendIce(String fragment) {
    ownIce = Optional.of(fragment);
    conversation.say(Message.Kind.ICE, fragment);
  }

  @Override
  public void suspect() {
    subscription.suspect();
  }

  @Override
  public void close(boolean peerKnows) {
    listener = null; // This visit is kept a while, and its call need not be.
    withdrawn.cancel(false);
    refuse(Refusal.DECLINED);
    if (stage == Stage.ANSWERED) {
      conversation.say(Message.Kind.BYE, ""); // Nothing answers it, so it is said twice.
      decide(Stage.OVER, Message.Kind.BYE, "");
    }
  }
}
