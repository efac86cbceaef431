package org.steadycall.app.conversation;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.app.events.Transfer;
import org.steadycall.transport.events.DataMessage;

/**
 * A text message of the conversation's protocol: a line with its kind and up to two words, and then
 * a body.
 *
 * @param file the number of the file that it is about, or zero
 */
record Note(String kind, int file, String word, String body) {
  static final String HELLO = "hello";
  static final String TEXT = "text";
  static final String OFFER = "offer";
  static final String WITHDRAW = "withdraw";
  static final String END = "end";
  static final String ACCEPT = "accept";
  static final String GOT = "got";
  static final String SAVED = "saved";
  static final String REFUSE = "refuse";

  private static final Pattern FORM =
      Pattern.compile("(?s)([a-z]+) (\\d{1,9}) (\\w*)[^\\n]*\\n(.*)");

  /** Why a file is refused or withdrawn, in the words of the wire. */
  private static final Map<String, Transfer.Stage> REASONS =
      Map.of(
          "declined",
          Transfer.Stage.DECLINED,
          "cancelled",
          Transfer.Stage.CANCELLED,
          "damaged",
          Transfer.Stage.DAMAGED);

  Note(String kind, int file, Object word) {
    this(kind, file, word.toString(), "");
  }

  /** One that tells the other side of a transfer's end. */
  static Note ending(String kind, int file, Transfer.Stage stage) {
    return new Note(
        kind,
        file,
        REASONS.containsValue(stage) ? stage.name().toLowerCase(Locale.ROOT) : "failed");
  }

  static Optional<Note> parse(String text) {
    return Optional.of(FORM.matcher(text))
        .filter(Matcher::matches)
        .map(
            parts ->
                new Note(
                    parts.group(1),
                    Integer.parseInt(parts.group(2)),
                    parts.group(3),
                    parts.group(4)));
  }

  /** Its word as a number of bytes; empty if it is none. */
  Optional<Long> bytes() {
    return Optional.of(word).filter(digits -> digits.matches("\\d{1,15}")).map(Long::valueOf);
  }

  Transfer.Stage reason() {
    return REASONS.getOrDefault(word, Transfer.Stage.FAILED_THERE);
  }

  /** The end of a file follows its content. */
  DataMessage encode() {
    return DataMessage.of(
        kind.equals(END) ? DataMessage.Channel.BULK : DataMessage.Channel.CONVERSATION,
        kind + " " + file + " " + word + "\n" + body);
  }
}
