package org.steadycall.transport.rtp.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.packet.RtpPacket;

class RepairTest {
  private static Timestamp at(double time) {
    return Timestamp.ZERO.plus(millis(time));
  }

  @Test
  void aGapIsAskedForOnceARoundTripUntilItIsFilled() {
    var missing = new NackTracker(65534);
    missing.onPacket(65537, at(0));
    assertThat(missing.poll(millis(100), at(1))).isEmpty();
    assertThat(missing.poll(millis(100), at(5))).containsExactly(65535, 0);
    assertThat(missing.poll(millis(100), at(100))).isEmpty();
    missing.onPacket(65535, at(110));
    assertThat(missing.poll(millis(100), at(130))).containsExactly(0);
    assertThat(missing.takeGaveUp()).isFalse();
    assertThat(missing.poll(millis(100), at(1100))).isEmpty();
    assertThat(missing.takeGaveUp()).isTrue();
  }

  @Test
  void aHugeGapIsLeftToAKeyframe() {
    var missing = new NackTracker(0);
    missing.onPacket(30_000, at(0));
    assertThat(missing.takeGaveUp()).isTrue();
    assertThat(missing.nextAskAt()).isEqualTo(Timestamp.NEVER);
  }

  @Test
  void aRetransmissionUnwrapsToTheOriginal() throws Exception {
    var original = new RtpPacket(96, true, 65535, 9, 1, Map.of(), new byte[] {1, 2, 3});
    RtpPacket rtx = RtpPacket.parse(Rtx.wrap(original, 97, 5, 2).encode());
    assertThat(Rtx.unwrap(rtx, 96, 1).orElseThrow().encode()).isEqualTo(original.encode());
  }

  @Test
  void aRetransmissionOfPaddingAloneIsDropped() throws Exception {
    RtpPacket padding =
        RtpPacket.parse(HexFormat.of().parseHex("a0610001" + "00000000" + "00000002" + "00000004"));
    assertThat(Rtx.unwrap(padding, 96, 1)).isEmpty();
  }
}
