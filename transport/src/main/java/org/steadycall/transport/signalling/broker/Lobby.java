package org.steadycall.transport.signalling.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.transport.wire.MalformedException;

/**
 * The topics and the key that a link's secret gives. Every holder of the link has them, so the key
 * seals only the greetings by which a caller and the host agree on keys of their own.
 */
final class Lobby {
  /** The addressee of every caller. A caller's own name is longer. */
  static final String HOST = "host";

  private static final Pattern HEAD =
      Pattern.compile("([a-z]+) ([\\w-]{22}) [\\w-]{1,22} \\d{1,15}\n");

  /**
   * A {@code hello}, a {@code welcome} or a {@code refuse}, from or for the caller of that name.
   */
  record Greeting(String kind, String caller, String body) {
    static final String HELLO = "hello";
    static final String WELCOME = "welcome";
    static final String REFUSE = "refuse";

    static Greeting parse(String text) throws MalformedException {
      Matcher head = HEAD.matcher(text);
      if (!head.lookingAt()) {
        throw new MalformedException("not a greeting");
      }
      return new Greeting(head.group(1), head.group(2), text.substring(head.end()));
    }
  }

  private final SealingKey key;
  private final String room;

  Lobby(String secret) {
    key = new SealingKey(secret.getBytes(UTF_8), "steadycall key");
    room =
        HexFormat.of().formatHex(SealingKey.derive(secret.getBytes(UTF_8), "steadycall room", 16));
  }

  String topicOf(String addressee) {
    return "steadycall/1/" + room + "/" + addressee;
  }

  byte[] seal(Greeting greeting, String addressee) {
    return key.seal(
        greeting.kind() + " " + greeting.caller() + " - 1\n" + greeting.body(), topicOf(addressee));
  }

  Greeting open(byte[] payload, String addressee) throws MalformedException {
    return Greeting.parse(key.open(payload, topicOf(addressee)));
  }
}
