package org.steadycall.transport.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PeerTest {
  @Test
  void aNameIsOneShortLineThatSteersNothing() {
    assertThat(Peer.cleanName(" a\r\na=x:\u001b[2J\u202e b\u200b ")).contains("a a=x:[2J b");
    assertThat(Peer.cleanName("é".repeat(500))).contains("é".repeat(40));
    assertThat(Peer.cleanName("\u200b\u0007")).isEmpty();
  }

  @Test
  void theSafetyCodeIsTheSameAtBothEndsAndNotWithAThirdKey() {
    List<Fingerprint> keys =
        Stream.of(1, 2, 3).map(length -> Fingerprint.of(new byte[length])).toList();
    assertThat(SafetyCode.of(keys.get(0), keys.get(1)))
        .matches("\\d{4}( \\d{4}){5}")
        .isEqualTo(SafetyCode.of(keys.get(1), keys.get(0)))
        .isNotEqualTo(SafetyCode.of(keys.get(0), keys.get(2)));
  }
}
