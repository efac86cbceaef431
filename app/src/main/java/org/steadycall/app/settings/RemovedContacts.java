package org.steadycall.app.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.steadycall.app.files.FolderLock;
import org.steadycall.transport.identity.Fingerprint;

/**
 * The keys of removed contacts, who may still hold the user's link. No name is kept. The file is
 * read at each use.
 */
public final class RemovedContacts {

  private static final String LIST = "removed_contacts";

  private final Path file;

  RemovedContacts(Path file) {
    this.file = file;
  }

  /** The latest first. */
  public List<Fingerprint> list() {
    return JsonFile.readList(file, LIST, RemovedContacts::readOne);
  }

  public void add(Fingerprint key) {
    FolderLock.change(
        file, () -> write(Stream.concat(Stream.of(key), list().stream()).distinct().toList()));
  }

  public void clear() {
    if (!list().isEmpty()) {
      FolderLock.change(file, () -> write(List.of()));
    }
  }

  private static Fingerprint readOne(Map<String, String> fields) {
    return Fingerprint.fromHex(fields.getOrDefault("key", ""))
        .filter(key -> fields.keySet().equals(Set.of("key")))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "A removed contact has only a \"key\" of 64 hex digits."));
  }

  private void write(List<Fingerprint> keys) {
    JsonFile.writeList(
        file,
        LIST,
        keys.stream()
            .<JsonFile.FieldWriter>map(key -> json -> json.writeStringField("key", key.hex()))
            .toList());
  }
}
