package org.steadycall.transport.signalling.broker;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.sdp.IceFragment;
import org.steadycall.transport.wire.MalformedException;

/**
 * One call's messages, sealed with its keys, and numbered so that none is taken twice or after a
 * later one of its kind. Kinds may overtake each other, since brokers differ in speed. A payload
 * starts with the caller's name in the clear, by which the host finds the key.
 */
final class MessageSequence {
  /** The key and the topic of one direction. */
  private record Way(SealingKey key, String topic) {}

  private final BiConsumer<String, byte[]> publish;
  private final String caller;
  private final Way out;
  private final Way in;
  private final Map<Message.Kind, Long> heard = new EnumMap<>(Message.Kind.class);
  private long sent;

  /** {@code publish} takes a topic and a payload. */
  MessageSequence(
      BiConsumer<String, byte[]> publish,
      Lobby lobby,
      String caller,
      KeyExchange.Keys keys,
      boolean isHost) {
    this.publish = publish;
    this.caller = caller;
    var toHost = new Way(keys.toHost(), lobby.topicOf(Lobby.HOST));
    var toCaller = new Way(keys.toCaller(), lobby.topicOf(caller));
    out = isHost ? toCaller : toHost;
    in = isHost ? toHost : toCaller;
  }

  /** The name that a payload starts with, if it is a call's message at all. */
  static String callerOf(byte[] payload) {
    return new String(payload, 0, Math.min(payload.length, KeyExchange.NAME_LENGTH), US_ASCII);
  }

  void say(Message.Kind kind, String body) {
    byte[] sealed = out.key().seal(new Message(kind, ++sent, body).format(), out.topic());
    publish.accept(
        out.topic(),
        ByteBuffer.allocate(KeyExchange.NAME_LENGTH + sealed.length)
            .put(caller.getBytes(US_ASCII))
            .put(sealed)
            .array());
  }

  /** Empty for a message that has been taken before, or overtaken. */
  Optional<Message> take(byte[] payload) throws MalformedException {
    if (!callerOf(payload).equals(caller)) {
      throw new MalformedException("not of this call");
    }
    Message message =
        Message.parse(
            in.key()
                .open(
                    Arrays.copyOfRange(payload, KeyExchange.NAME_LENGTH, payload.length),
                    in.topic()));
    if (message.number() <= heard.getOrDefault(message.kind(), 0L)) {
      return Optional.empty();
    }
    heard.put(message.kind(), message.number());
    return Optional.of(message);
  }

  /** Nothing answers a goodbye, so it is said more than once. */
  void sayGoodbye() {
    say(Message.Kind.BYE, "");
    say(Message.Kind.BYE, "");
  }

  /** Passes on what either end may say in a call. */
  static void deliver(Message message, SignallingChannel.Listener listener)
      throws MalformedException {
    switch (message.kind()) {
      case ICE -> listener.onIce(IceFragment.parse(message.body()));
      case BYE -> listener.onEnded(CloseReason.HangUp.REMOTE);
      default -> {}
    }
  }
}
