package org.steadycall.transport.signalling.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.KeyProof;
import org.steadycall.transport.wire.MalformedException;

/** A host, its caller, and someone else who holds the same link and sees all that is published. */
public class CallKeysTest {
  private final Identity host = Identity.generate();
  private final Lobby lobby = new Lobby("secret");
  private final KeyExchange caller = new KeyExchange(lobby);
  private final String name = KeyExchange.nameOf(caller.share());
  private final List<byte[]> published = new ArrayList<>();

  /** For the fuzzer, which would never get past the seal. */
  public static String bodyOf(byte[] message) throws MalformedException {
    String text = new String(message, UTF_8);
    return text.startsWith("hello")
        ? Lobby.Greeting.parse(text).body()
        : Message.parse(text).body();
  }

  private String welcomeFrom(Identity signer, KeyExchange exchange, String share)
      throws MalformedException {
    return new Welcome(exchange.asHost(share), "Desk", "stun:a.example")
        .format(exchange.share(), signer);
  }

  private MessageSequence end(KeyExchange.Keys keys, boolean isHost) {
    return new MessageSequence(
        (topic, payload) -> published.add(payload), lobby, name, keys, isHost);
  }

  private static void assertRefused(ThrowableAssert.ThrowingCallable step) {
    assertThatThrownBy(step).isInstanceOf(MalformedException.class);
  }

  @Test
  void aCallerTakesOnlyTheWelcomeThatThePinnedKeySignedForIt() throws Exception {
    var exchange = new KeyExchange(lobby);
    Welcome welcome =
        Welcome.parse(welcomeFrom(host, exchange, caller.share()), caller, host.fingerprint());
    assertThat(List.of(welcome.name(), welcome.servers()))
        .containsExactly("Desk", "stun:a.example");

    String forged = welcomeFrom(Identity.generate(), exchange, caller.share());
    String forSomeoneElse = welcomeFrom(host, exchange, new KeyExchange(lobby).share());
    for (String body : List.of(forged, forSomeoneElse, "stun:a.example", "a\nb\nc")) {
      assertRefused(() -> Welcome.parse(body, caller, host.fingerprint()));
    }
  }

  @Test
  void anotherHolderOfTheLinkCanNeitherReadNorForgeNorReflectAMessage() throws Exception {
    var exchange = new KeyExchange(lobby);
    MessageSequence atHost = end(exchange.asHost(caller.share()), true);
    MessageSequence atCaller = end(caller.asCaller(exchange.share()), false);
    MessageSequence listener = end(new KeyExchange(lobby).asHost(caller.share()), true);
    end(new KeyExchange(lobby).asCaller(exchange.share()), false).say(Message.Kind.BYE, "");
    atCaller.say(Message.Kind.OFFER, "candidate 192.0.2.7");
    byte[] offer = published.get(1);

    assertRefused(() -> atHost.take(published.get(0)));
    assertRefused(() -> listener.take(offer));
    assertRefused(() -> lobby.open(offer, Lobby.HOST));
    assertRefused(() -> atCaller.take(offer));
    for (int at = 0; at < offer.length; at++) {
      byte[] altered = offer.clone();
      altered[at] ^= 1;
      byte[] cut = Arrays.copyOf(offer, at);
      assertRefused(() -> atHost.take(altered));
      assertRefused(() -> atHost.take(cut));
    }
    assertThat(atHost.take(offer)).map(Message::body).contains("candidate 192.0.2.7");
  }

  @Test
  void aMessageIsTakenOnceAndOneKindMayOvertakeAnother() throws Exception {
    var exchange = new KeyExchange(lobby);
    MessageSequence atHost = end(exchange.asHost(caller.share()), true);
    MessageSequence atCaller = end(caller.asCaller(exchange.share()), false);
    Stream.of(Message.Kind.OFFER, Message.Kind.ICE, Message.Kind.ICE)
        .forEach(kind -> atCaller.say(kind, ""));

    assertThat(atHost.take(published.get(2))).isPresent();
    assertThat(atHost.take(published.get(0))).isPresent();
    assertThat(atHost.take(published.get(0))).isEmpty();
    assertThat(atHost.take(published.get(1))).isEmpty();
  }

  @Test
  void aGreetingOpensOnlyWithItsSecretAndOnItsTopic() throws Exception {
    var hello = new Lobby.Greeting(Lobby.Greeting.HELLO, name, caller.share());
    byte[] sealed = lobby.seal(hello, Lobby.HOST);

    assertThat(lobby.open(sealed, Lobby.HOST)).isEqualTo(hello);
    assertRefused(() -> new Lobby("another").open(sealed, Lobby.HOST));
    assertRefused(() -> lobby.open(sealed, name));
  }

  @Test
  void aProofHoldsOnlyForItsKeyItsOfferAndItsAudience() {
    String proof = KeyProof.of(host, KeyProof.ofOffer("desk", "v=0"));

    assertThat(KeyProof.proves(proof, host.fingerprint(), KeyProof.ofOffer("desk", "v=0")))
        .isTrue();
    assertThat(KeyProof.proves(proof, host.fingerprint(), KeyProof.ofOffer("shop", "v=0")))
        .isFalse();
    assertThat(KeyProof.proves(proof, host.fingerprint(), KeyProof.ofOffer("desk", "v=1")))
        .isFalse();
    assertThat(
            KeyProof.proves(
                proof, Identity.generate().fingerprint(), KeyProof.ofOffer("desk", "v=0")))
        .isFalse();
  }
}
