package org.steadycall.transport.srtp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.steadycall.transport.rtcp.Rtcp;
import org.steadycall.transport.rtcp.RtcpFormat;
import org.steadycall.transport.rtp.RtpPacket;

class SrtpTest {
  private static Srtp end(SrtpProfile profile, boolean client) {
    var material = new byte[profile.materialBytes()];
    new Random(1).nextBytes(material);
    return new Srtp(profile, material, client);
  }

  private static byte[] rtp(int sequence) {
    return new RtpPacket(96, false, sequence, 0, 1, Map.of(), "a secret picture".getBytes(UTF_8))
        .encode();
  }

  @ParameterizedTest
  @EnumSource
  void theRolloverCounterRisesOnceThoughPacketsAreReordered(SrtpProfile profile) {
    Srtp sender = end(profile, true);
    Srtp receiver = end(profile, false);
    var sealed = new HashMap<Integer, byte[]>();
    IntStream.of(65533, 65534, 65535, 0, 1, 2)
        .forEach(sequence -> sealed.put(sequence, sender.protect(rtp(sequence))));
    for (int sequence : new int[] {65533, 65535, 0, 1, 65534, 2}) {
      assertThat(new String(sealed.get(sequence), UTF_8)).doesNotContain("secret");
      assertThat(receiver.unprotect(sealed.get(sequence))).contains(rtp(sequence));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPacketThatIsAlteredCutReflectedOrReplayedIsDropped(SrtpProfile profile) {
    Srtp sender = end(profile, true);
    Srtp receiver = end(profile, false);
    for (byte[] clear : List.of(rtp(1), RtcpFormat.encode(List.of(new Rtcp.PictureLoss(1, 2))))) {
      byte[] sealed = sender.protect(clear);
      for (int bit = 0; bit < 8 * sealed.length; bit++) {
        byte[] altered = sealed.clone();
        altered[bit / 8] ^= (byte) (1 << (bit % 8));
        assertThat(receiver.unprotect(altered)).isEmpty();
        assertThat(receiver.unprotect(Arrays.copyOf(sealed, bit / 8))).isEmpty();
      }
      assertThat(sender.unprotect(sealed)).isEmpty();
      assertThat(receiver.unprotect(sealed)).contains(clear);
      assertThat(receiver.unprotect(sealed)).isEmpty();
    }
  }
}
