package org.steadycall.transport.rtp.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.transport.wire.MalformedException;

class RedTest {
  private static final HexFormat HEX = HexFormat.of();

  @Test
  void theLayoutIsThatOfRfc2198() throws Exception {
    byte[] payload =
        Red.encode(111, List.of(new Red.Block(960, HEX.parseHex("aabb"))), HEX.parseHex("cc"));

    assertThat(HEX.formatHex(payload)).isEqualTo("ef0f0002" + "6f" + "aabb" + "cc");
    assertThat(Red.parse(111, payload))
        .map(block -> block.age() + " " + HEX.formatHex(block.payload()))
        .containsExactly("960 aabb", "0 cc");
  }

  @Test
  void aBlockTooOldOrTooLongForItsHeaderIsLeftOut() throws Exception {
    var earlier =
        List.of(
            new Red.Block(16_384, new byte[1]),
            new Red.Block(16_383, new byte[1023]),
            new Red.Block(960, new byte[1024]));

    assertThat(Red.parse(111, Red.encode(111, earlier, new byte[1])))
        .map(Red.Block::age)
        .containsExactly(16_383, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ef0f00", "ef0f00026faa", "00cc", "800f00016faacc"})
  void whatIsCutShortOrOfAnotherFormatIsRefused(String payload) {
    assertThatThrownBy(() -> Red.parse(111, HEX.parseHex(payload)))
        .isInstanceOf(MalformedException.class);
  }
}
