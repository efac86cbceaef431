package org.steadycall.transport.signalling.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import javax.crypto.KeyAgreement;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.wire.MalformedException;

/**
 * One end of the ephemeral ECDH on P-256 that gives a call its own keys. The host signs both shares
 * with the key that its link pins, so no other holder of the link can stand between the two.
 */
final class KeyExchange {
  /** In hex digits. */
  static final int NAME_LENGTH = 22;

  /**
   * What the two ends come to share.
   *
   * @param transcript names the link and both shares, for a signature to cover
   */
  record Keys(SealingKey toHost, SealingKey toCaller, String transcript) {
    String hostStatement() {
      return "steadycall host\n" + transcript;
    }
  }

  private final Lobby lobby;
  private final KeyPair pair;

  KeyExchange(Lobby lobby) {
    this.lobby = lobby;
    try {
      var generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      pair = generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has P-256.", e);
    }
  }

  /** A caller's name is a hash of its share, so nobody else can greet the host under it. */
  static String nameOf(String callerShare) {
    return Fingerprint.of(callerShare.getBytes(UTF_8)).hex().substring(0, NAME_LENGTH);
  }

  /** This end's public key, as a SubjectPublicKeyInfo in base64url. */
  String share() {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(pair.getPublic().getEncoded());
  }

  Keys asHost(String callerShare) throws MalformedException {
    return agree(callerShare, callerShare + "\n" + share());
  }

  Keys asCaller(String hostShare) throws MalformedException {
    return agree(hostShare, share() + "\n" + hostShare);
  }

  private Keys agree(String theirs, String bothShares) throws MalformedException {
    try {
      var agreement = KeyAgreement.getInstance("ECDH");
      agreement.init(pair.getPrivate());
      agreement.doPhase(
          KeyFactory.getInstance("EC")
              .generatePublic(new X509EncodedKeySpec(Base64.getUrlDecoder().decode(theirs))),
          true);
      byte[] secret = agreement.generateSecret();
      String transcript = lobby.topicOf(Lobby.HOST) + "\n" + bothShares;
      return new Keys(
          new SealingKey(secret, "steadycall to host\n" + transcript),
          new SealingKey(secret, "steadycall to caller\n" + transcript),
          transcript);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new MalformedException("not a point of P-256");
    }
  }
}
