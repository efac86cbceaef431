package org.steadycall.transport.signalling.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.steadycall.transport.wire.MalformedException;

public class MessageCipherTest {
  private static final Message OFFER =
      new Message(Message.Kind.OFFER, "g".repeat(22), "t".repeat(22), 1, "v=0");

  private final MessageCipher seal = new MessageCipher("secret");
  private final String topic = seal.topicOf(MessageCipher.HOST);

  /** For the fuzzer, which would never get past the seal. */
  public static String bodyOf(byte[] message) throws MalformedException {
    return Message.parse(message).body();
  }

  @Test
  void aMessageOpensOnlyWholeWithItsSecretAndOnItsTopic() throws Exception {
    byte[] sealed = seal.close(OFFER, topic);
    assertThat(seal.open(sealed, topic)).isEqualTo(OFFER);
    assertThat(topic + new String(sealed, UTF_8)).doesNotContain("secret", "v=0", OFFER.guest());
    assertRefused(new MessageCipher("another"), sealed, topic);
    assertRefused(seal, sealed, seal.topicOf(OFFER.guest()));
    for (int at = 0; at < sealed.length; at++) {
      byte[] altered = sealed.clone();
      altered[at] ^= 1;
      assertRefused(seal, altered, topic);
      assertRefused(seal, Arrays.copyOf(sealed, at), topic);
    }
  }

  @Test
  void aMessageIsTakenOnceAndOnlyInItsOwnVisit() {
    var visit = new MessageSequence(null, seal, MessageCipher.HOST, OFFER.guest(), OFFER.ticket());
    assertThat(visit.takes(OFFER)).isTrue();
    assertThat(visit.takes(OFFER)).isFalse();
    assertThat(
            new MessageSequence(null, seal, MessageCipher.HOST, OFFER.guest(), "later")
                .takes(OFFER))
        .isFalse();
  }

  @Test
  void oneKindMayOvertakeAnother() {
    var visit = new MessageSequence(null, seal, MessageCipher.HOST, OFFER.guest(), OFFER.ticket());
    assertThat(visit.takes(new Message(Message.Kind.ICE, OFFER.guest(), OFFER.ticket(), 3, "")))
        .isTrue();
    assertThat(visit.takes(OFFER)).isTrue();
    assertThat(visit.takes(new Message(Message.Kind.ICE, OFFER.guest(), OFFER.ticket(), 2, "")))
        .isFalse();
  }

  private static void assertRefused(MessageCipher seal, byte[] payload, String topic) {
    assertThatThrownBy(() -> seal.open(payload, topic)).isInstanceOf(MalformedException.class);
  }
}
