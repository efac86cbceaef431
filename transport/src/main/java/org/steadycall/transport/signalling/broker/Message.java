package org.steadycall.transport.signalling.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.steadycall.transport.wire.MalformedException;

/**
 * What one end says to the other.
 *
 * @param guest the caller's random name, new for each call
 * @param ticket the host's random answer to that name, which ties the rest to this one call
 * @param number rises with each message of its sender
 */
record Message(Kind kind, String guest, String ticket, long number, String body) {
  /** On the wire these go by their names, in lower case. */
  enum Kind {
    HELLO,
    WELCOME,
    OFFER,
    RINGING,
    ANSWER,
    REFUSE,
    ICE,
    STATE,
    BYE,
    WHO,
    HOST
  }

  /** The ticket of a guest who has none yet. */
  static final String NO_TICKET = "-";

  private static final Pattern HEAD =
      Pattern.compile("([a-z]+) ([\\w-]{22}) ([\\w-]{1,22}) (\\d{1,15})\n");

  static Message parse(byte[] data) throws MalformedException {
    String text = new String(data, UTF_8);
    Matcher head = HEAD.matcher(text);
    if (!head.lookingAt()) {
      throw new MalformedException("not a message");
    }
    Kind kind =
        Stream.of(Kind.values())
            .filter(known -> known.name().equalsIgnoreCase(head.group(1)))
            .findFirst()
            .orElseThrow(() -> new MalformedException("a kind of message that is not known"));
    return new Message(
        kind,
        head.group(2),
        head.group(3),
        Long.parseLong(head.group(4)),
        text.substring(head.end()));
  }

  byte[] encode() {
    return String.format(
            Locale.ROOT,
            "%s %s %s %d\n%s",
            kind.name().toLowerCase(Locale.ROOT),
            guest,
            ticket,
            number,
            body)
        .getBytes(UTF_8);
  }

  /** The body may hold passwords. */
  @Override
  public String toString() {
    return kind + " " + number;
  }
}
