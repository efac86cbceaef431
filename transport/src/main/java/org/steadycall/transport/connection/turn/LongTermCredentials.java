package org.steadycall.transport.connection.turn;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import org.steadycall.transport.connection.servers.Login;
import org.steadycall.transport.connection.stun.Stun;

/** The long-term credentials with which requests to a relay are signed (RFC 8489, section 9.2). */
final class LongTermCredentials {
  private static final int REALM = 0x0014;
  private static final int NONCE = 0x0015;
  private static final int UNAUTHENTICATED = 401;
  private static final int STALE_NONCE = 438;

  private final Optional<Login> login;
  private byte[] realm = new byte[0];
  private byte[] nonce = new byte[0];
  private byte[] key = new byte[0];

  LongTermCredentials(Optional<Login> login) {
    this.login = login;
  }

  /** Unsigned until the relay has asked for more. */
  byte[] sign(Stun request) {
    if (key.length > 0) {
      request
          .with(Stun.USERNAME, login.orElseThrow().user().getBytes(UTF_8))
          .with(REALM, realm)
          .with(NONCE, nonce);
    }
    return request.encode(key);
  }

  /** An error need not be signed, since the relay may not know who is asking. */
  boolean believes(Stun response) {
    return !response.isSuccess() || key.length == 0 || response.isSignedWith(key);
  }

  /** Returns whether the response gave what is needed to try again. */
  boolean learnFrom(Stun response) {
    int code = response.errorCode().orElse(0);
    byte[] given = response.get(NONCE).orElse(nonce);
    boolean news = code == STALE_NONCE || (code == UNAUTHENTICATED && !Arrays.equals(given, nonce));
    if (!news || login.isEmpty()) {
      return false;
    }
    nonce = given;
    realm = response.get(REALM).orElse(realm);
    key = keyOf(login.get(), new String(realm, UTF_8));
    return true;
  }

  static byte[] keyOf(Login login, String realm) {
    try {
      return MessageDigest.getInstance("MD5")
          .digest(String.join(":", login.user(), realm, login.password()).getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has MD5.", e);
    }
  }
}
