package org.steadycall.transport.identity;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Date;
import java.util.HashMap;
import java.util.Optional;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.encoders.DecoderException;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;
import org.bouncycastle.util.io.pem.PemWriter;

/** An ECDSA P-256 key and its certificate. Peers check the fingerprint, and nothing else in it. */
public final class Identity {
  private static final String SIGNATURE = "SHA256withECDSA";
  private static final String KEY = "PRIVATE KEY";
  private static final String CERTIFICATE = "CERTIFICATE";

  private final PrivateKey key;
  private final X509Certificate certificate;
  private final byte[] encoded;

  private Identity(PrivateKey key, byte[] certificate) throws GeneralSecurityException {
    this.key = key;
    this.encoded = certificate;
    this.certificate =
        (X509Certificate)
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(certificate));
  }

  public static Identity generate() {
    try {
      var generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      KeyPair pair = generator.generateKeyPair();
      var name = new X500Name("CN=Steadycall");
      // The dates hold whatever either clock says. RFC 5280, section 4.1.2.5, gives the last one.
      var builder =
          new JcaX509v3CertificateBuilder(
              name,
              new BigInteger(64, new SecureRandom()).add(BigInteger.ONE),
              Date.from(Instant.EPOCH),
              Date.from(Instant.parse("9999-12-31T23:59:59Z")),
              name,
              pair.getPublic());
      return new Identity(
          pair.getPrivate(),
          builder
              .build(new JcaContentSignerBuilder(SIGNATURE).build(pair.getPrivate()))
              .getEncoded());
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw new IllegalStateException("This Java runtime cannot make a P-256 key.", e);
    }
  }

  /** Reads what {@link #toPem} wrote. Empty unless it holds a key and that key's certificate. */
  public static Optional<Identity> fromPem(String text) {
    try (var reader = new PemReader(new StringReader(text))) {
      var blocks = new HashMap<String, byte[]>();
      for (PemObject block = reader.readPemObject();
          block != null;
          block = reader.readPemObject()) {
        blocks.put(block.getType(), block.getContent());
      }
      PrivateKey key =
          KeyFactory.getInstance("EC")
              .generatePrivate(new PKCS8EncodedKeySpec(blocks.getOrDefault(KEY, new byte[0])));
      var identity = new Identity(key, blocks.getOrDefault(CERTIFICATE, new byte[0]));
      return fit(key, identity.certificate, SIGNATURE) ? Optional.of(identity) : Optional.empty();
    } catch (IOException | GeneralSecurityException | DecoderException e) {
      return Optional.empty();
    }
  }

  public String toPem() {
    var text = new StringWriter();
    try (var writer = new PemWriter(text)) {
      writer.writeObject(new PemObject(KEY, key.getEncoded()));
      writer.writeObject(new PemObject(CERTIFICATE, encoded));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public PrivateKey key() {
    return key;
  }

  public X509Certificate certificate() {
    return certificate;
  }

  public byte[] encodedCertificate() {
    return encoded.clone();
  }

  public Fingerprint fingerprint() {
    return Fingerprint.of(encoded);
  }

  /** Whether the key is the certificate's. */
  static boolean fit(PrivateKey key, X509Certificate certificate, String algorithm)
      throws GeneralSecurityException {
    var signature = Signature.getInstance(algorithm);
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    return signature.verify(signed);
  }
}
