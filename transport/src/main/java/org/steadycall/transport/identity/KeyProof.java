package org.steadycall.transport.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A certificate and its key's signature of one statement, as {@code CERTIFICATE.SIGNATURE} in
 * base64url. The signature is the two bare numbers, as Web Crypto has it.
 */
public final class KeyProof {
  private static final String ALGORITHM = "SHA256withECDSAinP1363Format";

  /** Our own certificate takes under 500 characters. */
  private static final Pattern FORM = Pattern.compile("([\\w-]{1,2000})\\.([\\w-]{86})");

  private KeyProof() {}

  public static String of(Identity identity, String statement) {
    try {
      var signature = Signature.getInstance(ALGORITHM);
      signature.initSign(identity.key());
      signature.update(statement.getBytes(UTF_8));
      Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
      return base64.encodeToString(identity.encodedCertificate())
          + "."
          + base64.encodeToString(signature.sign());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("An identity can always sign.", e);
    }
  }

  /** Whether the holder of that key has signed that statement. */
  public static boolean proves(String proof, Fingerprint key, String statement) {
    Matcher parts = FORM.matcher(proof);
    if (!parts.matches()) {
      return false;
    }
    try {
      byte[] certificate = Base64.getUrlDecoder().decode(parts.group(1));
      if (!Fingerprint.of(certificate).equals(key)) {
        return false;
      }
      var signature = Signature.getInstance(ALGORITHM);
      signature.initVerify(
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(certificate))
              .getPublicKey());
      signature.update(statement.getBytes(UTF_8));
      return signature.verify(Base64.getUrlDecoder().decode(parts.group(2)));
    } catch (GeneralSecurityException | IllegalArgumentException damaged) {
      return false;
    }
  }

  /** What a caller signs. {@code audience} keeps the one who is called from passing it on. */
  public static String ofOffer(String audience, String sdp) {
    return "steadycall caller\n" + audience + "\n" + sdp;
  }
}
