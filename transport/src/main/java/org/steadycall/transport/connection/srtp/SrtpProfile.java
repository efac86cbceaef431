package org.steadycall.transport.connection.srtp;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jitsi.srtp.SrtpPolicy;

/** The protection profiles that we offer in DTLS, best first. */
public enum SrtpProfile {
  AEAD_AES_128_GCM(0x0007, 12),
  AES128_CM_HMAC_SHA1_80(0x0001, 14);

  static final int KEY_BYTES = 16;

  private final int id;
  final int saltBytes;

  SrtpProfile(int id, int saltBytes) {
    this.id = id;
    this.saltBytes = saltBytes;
  }

  /** Its number in the {@code use_srtp} extension. */
  public int id() {
    return id;
  }

  public static Optional<SrtpProfile> bestOf(int[] ids) {
    return Stream.of(values())
        .filter(profile -> IntStream.of(ids).anyMatch(id -> id == profile.id))
        .findFirst();
  }

  /** How much keying material DTLS must export: a key and a salt for each direction. */
  public int materialBytes() {
    return 2 * (KEY_BYTES + saltBytes);
  }

  SrtpPolicy policy() {
    return this == AEAD_AES_128_GCM
        ? new SrtpPolicy(
            SrtpPolicy.AESGCM_ENCRYPTION,
            KEY_BYTES,
            SrtpPolicy.NULL_AUTHENTICATION,
            0,
            16,
            saltBytes)
        : new SrtpPolicy(
            SrtpPolicy.AESCM_ENCRYPTION,
            KEY_BYTES,
            SrtpPolicy.HMACSHA1_AUTHENTICATION,
            20,
            10,
            saltBytes);
  }
}
