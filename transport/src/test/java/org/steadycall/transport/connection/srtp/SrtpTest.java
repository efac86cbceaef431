package org.steadycall.transport.connection.srtp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;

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

  /**
   * The first master key and salt are RFC 3711's, from B.3. The sealed bytes are libsrtp's vectors.
   */
  @ParameterizedTest
  @CsvSource({
    "AES128_CM_HMAC_SHA1_80, e1f97a0d3e018be0d64fa32c06de4139, 0ec675ad498afeebb6960b3aabe6, 4e55dc4ce79978d88ca4d215949d2402b78d6acc99ea179b8dbb, 7128035be487b9bdbef89041f977a5a880000001993e08cd54d6c1230798",
    "AEAD_AES_128_GCM, 000102030405060708090a0b0c0d0e0f, a0a1a2a3a4a5a6a7a8a9aaab, c5002ede04cfdd2eb91159e0880aa06ed2976826f796b201df3131a127e8a392, c98b8b5df0392a55852b6c21ac8e7025c52c6fbea2b3b446ea31123ba88ce61e80000001"
  })
  void thePublishedVectorsAreMet(
      SrtpProfile profile, String key, String salt, String rtp, String rtcp) {
    HexFormat hex = HexFormat.of();
    var srtp = new Srtp(profile, hex.parseHex(key + key + salt + salt), true);
    String rtpHeader = "800f1234decafbadcafebabe";
    String rtcpHeader = "81c8000bcafebabe";
    String payload = "ab".repeat(16);
    assertThat(hex.formatHex(srtp.protect(hex.parseHex(rtpHeader + payload))))
        .isEqualTo(rtpHeader + rtp);
    assertThat(srtp.unprotect(hex.parseHex(rtcpHeader + rtcp)))
        .contains(hex.parseHex(rtcpHeader + payload));
  }

  /** RFC 3711, B.3 gives the session key and salt, and so the key stream of a first packet. */
  @Test
  void theRfcsMasterKeyGivesItsSessionKey() throws Exception {
    HexFormat hex = HexFormat.of();
    byte[] material =
        hex.parseHex(
            "e1f97a0d3e018be0d64fa32c06de4139".repeat(2)
                + "0ec675ad498afeebb6960b3aabe6".repeat(2));
    var aes = Cipher.getInstance("AES/CTR/NoPadding");
    aes.init(
        Cipher.ENCRYPT_MODE,
        new SecretKeySpec(hex.parseHex("c61e7a93744f39ee10734afe3ff7a087"), "AES"),
        new IvParameterSpec(hex.parseHex("30cbbc08863d8c85d49db34a9ae10000")));
    byte[] zeros = new RtpPacket(96, false, 0, 0, 0, Map.of(), new byte[32]).encode();
    assertThat(new Srtp(SrtpProfile.AES128_CM_HMAC_SHA1_80, material, true).protect(zeros))
        .containsSequence(aes.doFinal(new byte[32]));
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
