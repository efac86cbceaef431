package org.steadycall.transport.identity;

import java.io.IOException;
import java.io.StringReader;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.util.encoders.DecoderException;

/**
 * What the link is served with: the identity, or a certificate that browsers trust.
 *
 * @param host the name that it is for, which the link then carries in place of an address
 */
public record SiteCertificate(PrivateKey key, List<X509Certificate> chain, Optional<String> host) {
  // Types of subject alternative name, from RFC 5280, section 4.2.1.6.
  private static final int DNS_NAME = 2;
  private static final int IP_ADDRESS = 7;

  public static SiteCertificate of(Identity identity) {
    return new SiteCertificate(identity.key(), List.of(identity.certificate()), Optional.empty());
  }

  /** Reads a chain and its key. Throws {@link IllegalArgumentException} with what is wrong. */
  public static SiteCertificate fromPem(String text) {
    var chain = new ArrayList<X509Certificate>();
    PrivateKeyInfo keyInfo = null;
    try (var parser = new PEMParser(new StringReader(text))) {
      for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
        if (block instanceof X509CertificateHolder certificate) {
          chain.add(new JcaX509CertificateConverter().getCertificate(certificate));
        } else if (block instanceof PEMKeyPair pair) {
          keyInfo = pair.getPrivateKeyInfo();
        } else if (block instanceof PrivateKeyInfo info) {
          keyInfo = info;
        }
      }
      if (chain.isEmpty() || keyInfo == null) {
        throw new IllegalArgumentException(
            "it needs a certificate and a key with no password, both as PEM");
      }
      return new SiteCertificate(
          keyFor(chain.get(0), keyInfo), List.copyOf(chain), hostOf(chain.get(0)));
    } catch (IOException | GeneralSecurityException | DecoderException e) {
      throw new IllegalArgumentException(
          "it is damaged, or its key is not the certificate's RSA or EC key", e);
    }
  }

  public Fingerprint fingerprint() {
    try {
      return Fingerprint.of(chain.get(0).getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("A certificate that was read can be written.", e);
    }
  }

  private static PrivateKey keyFor(X509Certificate certificate, PrivateKeyInfo info)
      throws IOException, GeneralSecurityException {
    String algorithm = certificate.getPublicKey().getAlgorithm();
    PrivateKey key =
        KeyFactory.getInstance(algorithm)
            .generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded()));
    if (!Identity.fit(
        key, certificate, algorithm.equals("EC") ? "SHA256withECDSA" : "SHA256withRSA")) {
      throw new IllegalArgumentException("its key is not that of its first certificate");
    }
    return key;
  }

  private static Optional<String> hostOf(X509Certificate certificate)
      throws GeneralSecurityException {
    return Stream.ofNullable(certificate.getSubjectAlternativeNames())
        .flatMap(Collection::stream)
        .filter(name -> name.get(0).equals(DNS_NAME) || name.get(0).equals(IP_ADDRESS))
        .map(name -> String.valueOf(name.get(1)))
        .filter(name -> !name.startsWith("*"))
        .findFirst();
  }
}
