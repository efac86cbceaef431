package org.steadycall.transport.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeerTest {
  @Test
  void aNameIsOneShortLineThatSteersNothing() {
    assertThat(Peer.cleanName(" a\r\na=x:\u001b[2J\u202e b\u2067 ")).contains("a a=x:[2J b");
    assertThat(Peer.cleanName("é".repeat(500))).contains("é".repeat(40));
    assertThat(Peer.cleanName("\u200b\u0007")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "علی\u200Cرضا",
        "👩\u200D👩\u200D👧",
        "26 ㎡",
        "山田\u3000太郎",
        "Ｆｕｌｌ",
        "❤\uFE0F",
        "\uD83E\uDEE9"
      })
  void aNameIsShownAsItWasTyped(String name) {
    assertThat(Peer.cleanName(name)).contains(name);
  }

  @Test
  void aLongNameIsCutBetweenCharactersOrIfItIsOursRefused() {
    String family = "👩\u200D👩\u200D👧";
    assertThat(Peer.cleanName(family.repeat(41))).contains(family.repeat(40));
    assertThatThrownBy(() -> Peer.parseName(family.repeat(41))).hasMessageContaining("at most 40");
  }

  @ParameterizedTest
  @ValueSource(strings = {"FRONT DESK", "Ｆront desk", "Fro\u200Cnt\u00A0desk", "Front desk\u3164"})
  void aNameThatOnlyLooksDifferentIsTheSame(String name) {
    assertThat(Peer.isSameName(name, "Front desk")).isTrue();
  }

  @Test
  void theSafetyCodeIsTheSameAtBothEndsAndNotWithAThirdKey() {
    List<Fingerprint> keys =
        Stream.of(1, 2, 3).map(length -> Fingerprint.of(new byte[length])).toList();
    assertThat(new SafetyCode(keys.get(0)).with(keys.get(1)))
        .matches("\\d{4}( \\d{4}){5}")
        .isEqualTo(new SafetyCode(keys.get(1)).with(keys.get(0)))
        .isNotEqualTo(new SafetyCode(keys.get(0)).with(keys.get(2)));
  }
}
