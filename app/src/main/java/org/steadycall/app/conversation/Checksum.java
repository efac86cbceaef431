package org.steadycall.app.conversation;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The SHA-256 of a file that goes by in pieces. */
final class Checksum {
  private final MessageDigest digest;

  Checksum() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }

  /** It leaves the piece's position as it is. */
  void add(ByteBuffer piece) {
    digest.update(piece.duplicate());
  }

  String hex() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
