package org.steadycall.app.group;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.events.Signal;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/** The text of {@link GroupMessage}s, as docs/wire-format.md has it. */
public final class GroupFormat {
  private static final Pattern ROSTER = Pattern.compile("here (\\d{1,16}) ([2-9])");
  private static final Pattern MEMBER =
      Pattern.compile("(?s)(\\d{1,16}) ([2-9]) (\\p{XDigit}{64}) (app|guest) (.*)");
  private static final Pattern RELAYED =
      Pattern.compile("(to|from) (\\d{1,16}) (\\d{1,9}) (offer|answer|ice|bye)");
  private static final Pattern TILE = Pattern.compile("tile (\\d{1,5}) (\\d{1,5})");

  private GroupFormat() {}

  public static String format(GroupMessage message) {
    if (message instanceof GroupMessage.Roster roster) {
      return "here "
          + roster.id()
          + " "
          + roster.most()
          + "\n"
          + roster.others().stream().map(GroupFormat::lineOf).collect(joining());
    } else if (message instanceof GroupMessage.Relayed relayed) {
      return (relayed.arrived() ? "from " : "to ")
          + relayed.member()
          + " "
          + relayed.attempt()
          + " "
          + relayed.signal().kind().name().toLowerCase(Locale.ROOT)
          + "\n"
          + relayed.signal().body();
    }
    return ((GroupMessage.Tile) message)
        .size()
        .map(size -> "tile " + size.width() + " " + size.height() + "\n")
        .orElse("tile 0 0\n");
  }

  /** Empty for a message that is damaged, or of a later version. */
  public static Optional<GroupMessage> parse(String text) {
    String[] parts = (text.contains("\n") ? text : text + "\n").split("\n", 2);
    return match(ROSTER, parts[0])
        .<GroupMessage>map(
            head ->
                new GroupMessage.Roster(
                    Long.parseLong(head.group(1)),
                    Integer.parseInt(head.group(2)),
                    membersIn(parts[1])))
        .or(
            () ->
                match(RELAYED, parts[0])
                    .map(
                        head ->
                            new GroupMessage.Relayed(
                                head.group(1).equals("from"),
                                Long.parseLong(head.group(2)),
                                Integer.parseInt(head.group(3)),
                                new Signal(
                                    Signal.Kind.valueOf(head.group(4).toUpperCase(Locale.ROOT)),
                                    parts[1]))))
        .or(
            () ->
                match(TILE, parts[0])
                    .map(
                        head ->
                            new GroupMessage.Tile(
                                Optional.of(
                                        new PictureSize(
                                            Integer.parseInt(head.group(1)),
                                            Integer.parseInt(head.group(2))))
                                    .filter(size -> size.width() > 0 && size.height() > 0))));
  }

  private static String lineOf(Member member) {
    Peer who = member.who();
    return member.id()
        + " "
        + member.most()
        + " "
        + who.key().hex()
        + (who.guest() ? " guest " : " app ")
        + who.name().orElse("")
        + "\n";
  }

  private static List<Member> membersIn(String lines) {
    return lines
        .lines()
        .limit(Member.MAX_PEOPLE)
        .flatMap(line -> match(MEMBER, line).stream())
        .map(
            line ->
                new Member(
                    Long.parseLong(line.group(1)),
                    Integer.parseInt(line.group(2)),
                    new Peer(
                        Peer.cleanName(line.group(5)),
                        Fingerprint.fromHex(line.group(3)).orElseThrow(),
                        line.group(4).equals("guest"))))
        .toList();
  }

  private static Optional<Matcher> match(Pattern pattern, String line) {
    return Optional.of(pattern.matcher(line)).filter(Matcher::matches);
  }
}
