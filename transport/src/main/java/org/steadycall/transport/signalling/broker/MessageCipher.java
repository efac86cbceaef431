package org.steadycall.transport.signalling.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.steadycall.transport.wire.MalformedException;

/** The topics and the key that a link's secret gives. A message opens only on its own topic. */
final class MessageCipher {
  /** The addressee of every guest. A guest's own name is longer. */
  static final String HOST = "host";

  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;

  private final SecureRandom random = new SecureRandom();
  private final SecretKeySpec key;
  private final String room;

  MessageCipher(String secret) {
    key = new SecretKeySpec(derive(secret, "steadycall key", 32), "AES");
    room = HexFormat.of().formatHex(derive(secret, "steadycall room", 16));
  }

  String topicOf(String addressee) {
    return "steadycall/1/" + room + "/" + addressee;
  }

  byte[] close(Message message, String topic) {
    var nonce = new byte[NONCE_BYTES];
    random.nextBytes(nonce);
    try {
      byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce, topic).doFinal(message.encode());
      return ByteBuffer.allocate(NONCE_BYTES + sealed.length).put(nonce).put(sealed).array();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has AES-GCM.", e);
    }
  }

  Message open(byte[] payload, String topic) throws MalformedException {
    if (payload.length < NONCE_BYTES + TAG_BITS / 8) {
      throw new MalformedException("cut short");
    }
    try {
      return Message.parse(
          cipher(Cipher.DECRYPT_MODE, Arrays.copyOf(payload, NONCE_BYTES), topic)
              .doFinal(payload, NONCE_BYTES, payload.length - NONCE_BYTES));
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

  private static byte[] derive(String secret, String purpose, int length) {
    var hkdf = new HKDFBytesGenerator(new SHA256Digest());
    hkdf.init(new HKDFParameters(secret.getBytes(UTF_8), new byte[0], purpose.getBytes(UTF_8)));
    var derived = new byte[length];
    hkdf.generateBytes(derived, 0, length);
    return derived;
  }
}
