package org.steadycall.transport.identity;

import java.text.Normalizer;
import java.util.Optional;

/**
 * Who the other side says it is. The key is proved once the call connects; the name is only a
 * claim.
 *
 * @param guest whether it is a browser, whose key lasts for one call
 */
public record Peer(Optional<String> name, Fingerprint key, boolean guest) {
  private static final int MAX_CHARACTERS = 40;

  public Peer(Optional<String> name, Fingerprint key) {
    this(name, key, false);
  }

  /**
   * A name as it is safe to show: one short line, with nothing that steers a terminal, turns text
   * around or cannot be seen. Empty if nothing is left.
   */
  public static Optional<String> cleanName(String text) {
    int[] characters =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .replaceAll("[\\s\\p{Z}]+", " ")
            .replaceAll("\\p{C}", "")
            .replaceAll(" +", " ")
            .strip()
            .codePoints()
            .limit(MAX_CHARACTERS)
            .toArray();
    return Optional.of(new String(characters, 0, characters.length).strip())
        .filter(name -> !name.isEmpty());
  }
}
