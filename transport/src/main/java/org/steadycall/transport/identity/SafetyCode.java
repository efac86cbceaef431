package org.steadycall.transport.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.params.KeyParameter;

/**
 * Digits that two people compare by voice, to know that nobody stands between them. Working them
 * out is slow on purpose, so the latest are kept. Any thread may use it.
 */
public final class SafetyCode {
  private static final String SALT = "steadycall safety code";

  /** Makes a key with the same twelve digits cost about 2^54 hashes to find. */
  private static final int ROUNDS = 20_000;

  private static final long TWELVE_DIGITS = 1_000_000_000_000L;

  private final Fingerprint own;
  private Map<Fingerprint, String> halves = Map.of();

  public SafetyCode(Fingerprint own) {
    this.own = own;
  }

  /**
   * The same at both ends. Each key has its own half, since an attacker who could choose two keys
   * for one sum would need only the square root of the work.
   */
  public synchronized String with(Fingerprint other) {
    Map<Fingerprint, String> known = halves;
    halves =
        Stream.of(own, other)
            .distinct()
            .collect(
                Collectors.toMap(
                    key -> key, key -> known.containsKey(key) ? known.get(key) : digits(key)));
    return Stream.of(own, other)
        .map(halves::get)
        .sorted()
        .collect(Collectors.joining())
        .replaceAll("(\\d{4})(?!$)", "$1 ");
  }

  private static String digits(Fingerprint key) {
    var pbkdf2 = new PKCS5S2ParametersGenerator(new SHA256Digest());
    pbkdf2.init(key.digest(), SALT.getBytes(UTF_8), ROUNDS);
    byte[] bits = ((KeyParameter) pbkdf2.generateDerivedParameters(Long.SIZE)).getKey();
    return String.format(
        Locale.ROOT,
        "%012d",
        Long.remainderUnsigned(ByteBuffer.wrap(bits).getLong(), TWELVE_DIGITS));
  }
}
