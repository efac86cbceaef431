package org.steadycall.transport.signalling.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.steadycall.transport.wire.MalformedException;

/** An AES-256-GCM key. What it seals is a random nonce, the ciphertext and the tag. */
final class SealingKey {
  private static final int KEY_BYTES = 32;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;

  private final SecureRandom random = new SecureRandom();
  private final SecretKeySpec key;

  SealingKey(byte[] secret, String purpose) {
    key = new SecretKeySpec(derive(secret, purpose, KEY_BYTES), "AES");
  }

  /** HKDF-SHA256 with no salt (RFC 5869). */
  static byte[] derive(byte[] secret, String purpose, int length) {
    var hkdf = new HKDFBytesGenerator(new SHA256Digest());
    hkdf.init(new HKDFParameters(secret, new byte[0], purpose.getBytes(UTF_8)));
    var derived = new byte[length];
    hkdf.generateBytes(derived, 0, length);
    return derived;
  }

  /** It opens only with the same topic. */
  byte[] seal(String text, String topic) {
    var nonce = new byte[NONCE_BYTES];
    random.nextBytes(nonce);
    try {
      byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce, topic).doFinal(text.getBytes(UTF_8));
      return ByteBuffer.allocate(NONCE_BYTES + sealed.length).put(nonce).put(sealed).array();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has AES-GCM.", e);
    }
  }

  String open(byte[] payload, String topic) throws MalformedException {
    if (payload.length < NONCE_BYTES + TAG_BITS / 8) {
      throw new MalformedException("cut short");
    }
    try {
      return new String(
          cipher(Cipher.DECRYPT_MODE, Arrays.copyOf(payload, NONCE_BYTES), topic)
              .doFinal(payload, NONCE_BYTES, payload.length - NONCE_BYTES),
          UTF_8);
    } catch (GeneralSecurityException e) {
      throw new MalformedException("altered, or sealed with another key");
    }
  }

  private Cipher cipher(int mode, byte[] nonce, String topic) throws GeneralSecurityException {
    var cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonce));
    cipher.updateAAD(topic.getBytes(UTF_8));
    return cipher;
  }
}
