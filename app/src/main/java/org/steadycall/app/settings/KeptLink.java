package org.steadycall.app.settings;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Map;
import java.util.TreeMap;
import org.steadycall.text.UserException;
import org.steadycall.transport.signalling.invite.DirectLink;

/**
 * What makes this install's link the same in every run.
 *
 * @param port of a direct link
 */
public record KeptLink(String secret, int port) {
  // Below the ports that systems give to outgoing connections, so that it is still free next time.
  private static final int MIN_PORT = 20_000;
  private static final int MAX_PORT = 32_000;

  public static KeptLink random() {
    var random = new SecureRandom();
    return new KeptLink(DirectLink.newToken(random), random.nextInt(MIN_PORT, MAX_PORT));
  }

  /** The port stays, since contacts' links name it. */
  public KeptLink renewed() {
    return new KeptLink(random().secret(), port);
  }

  /** Makes one the first time. */
  static KeptLink read(Path file) {
    if (Files.notExists(file)) {
      JsonFile.createIfAbsent(file, random().fields());
    }
    KeptLink kept = JsonFile.read(file, new KeptLink("", 0), KeptLink::with);
    if (!DirectLink.isToken(kept.secret()) || kept.port() < 1 || kept.port() > 0xffff) {
      throw new UserException(
          file + " must have a \"secret\" of 22 characters, and a \"port\" from 1 to 65535.");
    }
    return kept;
  }

  private static KeptLink with(KeptLink soFar, String field, JsonParser json) throws IOException {
    String value = JsonFile.plain(field, JsonFile.valueAt(json)).orElse("");
    return switch (field) {
      case "secret" -> new KeptLink(value, soFar.port());
      case "port" ->
          new KeptLink(soFar.secret(), value.matches("\\d{1,5}") ? Integer.parseInt(value) : 0);
      default ->
          throw new IllegalArgumentException("It has only a version, a \"secret\" and a \"port\".");
    };
  }

  Map<String, ?> fields() {
    return new TreeMap<>(Map.of("secret", secret, "port", port));
  }

  @Override
  public String toString() {
    return "link on port " + port;
  }
}
