package org.steadycall.transport.connection.ice;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.random.RandomGenerator;

/** One end's user name fragment and password. */
public record Credentials(String fragment, String password) {
  /** 48 and 144 random bits; RFC 8445, section 5.3, asks for 24 and 128. */
  public static Credentials random(RandomGenerator random) {
    var bits = new byte[24];
    random.nextBytes(bits);
    String text = Base64.getEncoder().encodeToString(bits);
    return new Credentials(text.substring(0, 8), text.substring(8));
  }

  byte[] key() {
    return password.getBytes(UTF_8);
  }

  @Override
  public String toString() {
    return "credentials of " + fragment;
  }
}
