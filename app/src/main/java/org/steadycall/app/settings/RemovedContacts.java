package org.steadycall.app.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.steadycall.transport.identity.Fingerprint;

/**
 * The keys of removed contacts, who may still hold the user's link. No name is kept. The file is
 * read at each use.
 */
public final class RemovedContacts {

  private final ListFile<Fingerprint> file;

  RemovedContacts(Path file) {
    this.file =
        new ListFile<>(
            file, "removed_contacts", RemovedContacts::readOne, key -> Map.of("key", key.hex()));
  }

  /** The latest first. */
  public List<Fingerprint> list() {
    return file.read();
  }

  public void add(Fingerprint key) {
    file.update(keys -> Stream.concat(Stream.of(key), keys.stream()).distinct().toList());
  }

  public void clear() {
    file.update(keys -> List.of());
  }

  private static Fingerprint readOne(Map<String, String> fields) {
    return Fingerprint.fromHex(fields.getOrDefault("key", ""))
        .filter(key -> fields.keySet().equals(Set.of("key")))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "A removed contact has only a \"key\" of 64 hex digits."));
  }
}
