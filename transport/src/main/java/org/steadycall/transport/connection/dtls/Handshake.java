package org.steadycall.transport.connection.dtls;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.Optional;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.bouncycastle.tls.AlertDescription;
import org.bouncycastle.tls.Certificate;
import org.bouncycastle.tls.CipherSuite;
import org.bouncycastle.tls.ExporterLabel;
import org.bouncycastle.tls.HashAlgorithm;
import org.bouncycastle.tls.SignatureAlgorithm;
import org.bouncycastle.tls.SignatureAndHashAlgorithm;
import org.bouncycastle.tls.TlsContext;
import org.bouncycastle.tls.TlsCredentialedSigner;
import org.bouncycastle.tls.TlsFatalAlert;
import org.bouncycastle.tls.UseSRTPData;
import org.bouncycastle.tls.crypto.TlsCertificate;
import org.bouncycastle.tls.crypto.TlsCryptoParameters;
import org.bouncycastle.tls.crypto.impl.bc.BcDefaultTlsCredentialedSigner;
import org.bouncycastle.tls.crypto.impl.bc.BcTlsCrypto;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.connection.srtp.Srtp;
import org.steadycall.transport.connection.srtp.SrtpProfile;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Identity;

/** What the client and the server do alike: prove who they are, check the peer, agree on SRTP. */
final class Handshake {
  /** Doubles with each try. RFC 6347's one second would hold up the first picture. */
  static final int RESEND_MILLIS = 200;

  final BcTlsCrypto crypto = new BcTlsCrypto(new SecureRandom());
  private final Identity identity;
  private final Fingerprint expected;
  private @Nullable SrtpProfile profile;
  private @Nullable Srtp srtp;
  private boolean metImpostor;
  private boolean peerClosed;

  Handshake(Identity identity, Fingerprint expected) {
    this.identity = identity;
    this.expected = expected;
  }

  /** A server signs with our own key. As a client we also meet peers whose key is RSA. */
  static int[] cipherSuites(boolean client) {
    int ecdsa = CipherSuite.TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256;
    return client
        ? new int[] {ecdsa, CipherSuite.TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256}
        : new int[] {ecdsa};
  }

  TlsCredentialedSigner credentials(TlsContext context) throws IOException {
    return new BcDefaultTlsCredentialedSigner(
        new TlsCryptoParameters(context),
        crypto,
        PrivateKeyFactory.createKey(identity.key().getEncoded()),
        new Certificate(
            new TlsCertificate[] {crypto.createCertificate(identity.encodedCertificate())}),
        SignatureAndHashAlgorithm.getInstance(HashAlgorithm.sha256, SignatureAlgorithm.ecdsa));
  }

  void checkPeer(Certificate chain) throws IOException {
    if (chain.isEmpty()
        || !Fingerprint.of(chain.getCertificateAt(0).getEncoded()).equals(expected)) {
      metImpostor = true;
      throw new TlsFatalAlert(AlertDescription.bad_certificate);
    }
  }

  SrtpProfile chooseProfile(@Nullable UseSRTPData theirs) throws IOException {
    profile =
        Optional.ofNullable(theirs)
            .flatMap(data -> SrtpProfile.bestOf(data.getProtectionProfiles()))
            .orElseThrow(() -> new TlsFatalAlert(AlertDescription.handshake_failure));
    return profile;
  }

  /** Bouncy Castle exports keys only while it tells of the handshake's end. */
  void exportKeys(TlsContext context) throws IOException {
    if (profile == null) {
      throw new TlsFatalAlert(AlertDescription.handshake_failure);
    }
    byte[] material =
        context.exportKeyingMaterial(ExporterLabel.dtls_srtp, null, profile.materialBytes());
    srtp = new Srtp(profile, material, !context.isServer());
  }

  void onAlert(short description) {
    peerClosed |= description == AlertDescription.close_notify;
  }

  Srtp srtp() {
    return requireNonNull(srtp);
  }

  /** Why the connection is over. */
  CloseReason closeReason() {
    if (metImpostor) {
      return CloseReason.Failure.KEY_DIFFERS_FROM_SDP;
    }
    return peerClosed ? CloseReason.HangUp.REMOTE : CloseReason.Failure.HANDSHAKE_FAILED;
  }
}
