package org.steadycall.transport.signalling.broker;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.steadycall.transport.wire.MalformedException;

/**
 * What one end of a call says to the other, under that call's keys.
 *
 * @param number rises with each message of its sender
 */
record Message(Kind kind, long number, String body) {
  /** On the wire these go by their names, in lower case. */
  enum Kind {
    OFFER,
    RINGING,
    ANSWER,
    REFUSE,
    ICE,
    BYE
  }

  private static final Pattern HEAD = Pattern.compile("([a-z]+) (\\d{1,15})\n");

  static Message parse(String text) throws MalformedException {
    Matcher head = HEAD.matcher(text);
    if (!head.lookingAt()) {
      throw new MalformedException("not a message");
    }
    Kind kind =
        Stream.of(Kind.values())
            .filter(known -> known.name().equalsIgnoreCase(head.group(1)))
            .findFirst()
            .orElseThrow(() -> new MalformedException("a kind of message that is not known"));
    return new Message(kind, Long.parseLong(head.group(2)), text.substring(head.end()));
  }

  String format() {
    return kind.name().toLowerCase(Locale.ROOT) + " " + number + "\n" + body;
  }

  /** The body may hold passwords. */
  @Override
  public String toString() {
    return kind + " " + number;
  }
}
