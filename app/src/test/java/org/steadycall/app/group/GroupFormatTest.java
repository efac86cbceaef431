package org.steadycall.app.group;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.events.Signal;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

class GroupFormatTest {
  private static final Member GUEST =
      new Member(
          1_800_000_000_000_000L,
          4,
          new Peer(Optional.of("Zoë 王"), Fingerprint.of(new byte[0]), true));

  private static final List<GroupMessage> SAMPLES =
      List.of(
          new GroupMessage.Roster(
              7,
              3,
              List.of(
                  GUEST,
                  new Member(2, 2, new Peer(Optional.empty(), Fingerprint.of(new byte[1]))))),
          new GroupMessage.Relayed(false, 7, 2, new Signal(Signal.Kind.OFFER, "v=0\r\no=-\r\n")),
          new GroupMessage.Relayed(true, 7, 0, Signal.BYE),
          new GroupMessage.Tile(Optional.of(new PictureSize(640, 360))),
          new GroupMessage.Tile(Optional.empty()));

  @Test
  void eachMessageIsReadAsItWasWritten() {
    assertThat(SAMPLES)
        .allSatisfy(
            message ->
                assertThat(GroupFormat.parse(GroupFormat.format(message))).contains(message));
  }

  @Test
  void aRosterIsCutToTheLargestCallAndItsNamesAreCleaned() {
    String line = "1 4 " + "a".repeat(64) + " app \u001b[2JA\u202E\n";
    var roster =
        (GroupMessage.Roster) GroupFormat.parse("here 1 4\n" + line.repeat(100)).orElseThrow();
    assertThat(roster.others())
        .hasSize(Member.MAX_PEOPLE)
        .allMatch(member -> member.who().name().equals(Optional.of("[2JA")));
  }

  @Test
  void aDamagedMessageIsPassedOverOrIsOneThatCanBeWrittenAgain() {
    var random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      var text = new StringBuilder(GroupFormat.format(SAMPLES.get(i % SAMPLES.size())));
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(3),
          List.of("", " ", "\n", "9".repeat(18), "-", "0", "\r", "\u0663").get(random.nextInt(8)));
      GroupFormat.parse(text.toString())
          .ifPresent(
              message ->
                  assertThat(GroupFormat.parse(GroupFormat.format(message))).contains(message));
    }
  }
}
