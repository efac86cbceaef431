package org.steadycall.app.phone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.steadycall.app.cli.Run;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Switches;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Contacts;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.CallLink;

/** Real phones on loopback, three and four in a call. */
@Execution(ExecutionMode.CONCURRENT)
class GroupCallTest {
  @TempDir Path folder;
  private final List<FaultyPhone> started = new ArrayList<>();
  private FaultyPhone tutor;
  private FaultyPhone pupil;
  private CallLink link;

  private FaultyPhone start(String install, String name) throws IOException {
    var phone = FaultyPhone.named(name, folder.resolve(install));
    started.add(phone);
    return phone;
  }

  private FaultyPhone caller(String name) throws IOException {
    FaultyPhone phone = start(name, name);
    phone.phone.call(link);
    return phone;
  }

  private static void awaitPictures(FaultyPhone phone, String... labels) {
    phone.await(
        List.of(labels) + " alone",
        () ->
            phone.people.stream()
                .map(Person::label)
                .collect(Collectors.toSet())
                .equals(Set.of(labels)));
    phone.sizesShown.clear();
    phone.await(
        "a picture of each",
        () -> phone.people.stream().map(Feed::of).allMatch(phone.sizesShown::containsKey));
  }

  @BeforeEach
  void begin() throws Exception {
    tutor = start("Tutor", "Tutor");
    link = tutor.listen();
    pupil = caller("Pupil");
    awaitPictures(tutor, "Pupil");
  }

  @AfterEach
  void close() {
    started.forEach(FaultyPhone::close);
  }

  @Test
  void twoWhoRingAtOnceAreAddedAFifthIsToldAndTheRestGoOnWithoutTheHost() throws Exception {
    FaultyPhone parent = caller("Parent");
    FaultyPhone head = caller("Head");
    awaitPictures(head, "Tutor", "Pupil", "Parent");
    awaitPictures(pupil, "Tutor", "Parent", "Head");
    assertThat(pupil.takePerson(other -> other.label().equals("Head")).presence())
        .as("how they were first told of")
        .isEqualTo(Person.Presence.JOINING);
    assertThat(
            pupil
                .takePerson(other -> other.label().equals("Head") && !other.safetyCode().isEmpty())
                .safetyCode())
        .isEqualTo(
            head.takePerson(other -> other.label().equals("Pupil") && !other.safetyCode().isEmpty())
                .safetyCode());

    assertThat(caller("Fifth").take(PhoneEvent.Ended.class).summary().ending().sentence())
        .contains("The call is full");

    tutor.phone.hangUp(Ending.hungUp());
    assertThat(parent.take(PhoneEvent.Left.class).summary().departure())
        .isEqualTo("Tutor has left.");
    awaitPictures(parent, "Pupil", "Head");
    parent.phone.inCall(call -> call.conversations().say("Still here"));
    List.of(pupil, head)
        .forEach(
            end ->
                end.take(PhoneEvent.Wrote.class, message -> message.text().equals("Still here")));

    pupil.phone.hangUp(Ending.hungUp());
    head.phone.hangUp(Ending.hungUp());
    assertThat(parent.take(PhoneEvent.Ended.class).summary().worked()).isTrue();
  }

  @Test
  void aContactIsCalledInAndIsSentAtTheSizeOfEachTile() throws Exception {
    FaultyPhone parent = start("Parent", "Parent");
    tutor.phone.add(parent.listen());
    awaitPictures(pupil, "Tutor", "Parent");

    pupil.phone.setTiles(Map.of(1, new PictureSize(16, 16), 2, new PictureSize(640, 360)));
    pupil.await(
        "a smaller picture",
        () -> new PictureSize(16, 16).equals(pupil.sizesShown.get(new Feed(1, false))));
    awaitPictures(parent, "Tutor", "Pupil");
    assertThat(parent.sizesShown.values()).containsOnly(new PictureSize(32, 32));
  }

  @Test
  void aBlockAndAChangedKeyHoldForOnePairAlone() throws Exception {
    var blocked =
        new Peer(
            Optional.of("Parent"),
            new ConfigFolder(folder.resolve("Parent")).identity().fingerprint());
    Contacts contacts = new ConfigFolder(folder.resolve("Pupil")).contacts();
    contacts.remember(blocked, contact -> contact.withBlocked(true));
    contacts.remember(
        new Peer(Optional.of("Head"), Fingerprint.of(new byte[0])), contact -> contact);

    FaultyPhone parent = caller("Parent");
    pupil.takePerson(other -> other.presence() == Person.Presence.REFUSED);
    FaultyPhone head = caller("Head");
    Person doubted = pupil.takePerson(Person::held);
    parent.takePerson(other -> other.presence() == Person.Presence.UNREACHABLE);
    awaitPictures(tutor, "Pupil", "Parent", "Head");
    assertThat(pupil.sizesShown).containsOnlyKeys(new Feed(1, false));
    for (FaultyPhone other : List.of(parent, head)) {
      assertThat(other.people)
          .filteredOn(person -> person.label().equals("Pupil"))
          .singleElement()
          .matches(person -> !other.sizesShown.containsKey(Feed.of(person)));
    }

    pupil.phone.inCall(call -> call.resume(doubted.number()));
    awaitPictures(head, "Tutor", "Pupil", "Parent");
  }

  @Test
  void endingACallToAnswerAnotherTakesNoShareAlong() throws Exception {
    tutor.accepts = false;
    tutor
        .phone
        .devices()
        .flip(now -> now.withShare(Optional.of(new Switches.Share(new Source.Screen(), false))));
    pupil.takePerson(other -> other.state().presenter());
    tutor.events.clear();
    FaultyPhone parent = caller("Parent");
    assertThat(tutor.take(PhoneEvent.Ringing.class).canBeAdded()).isTrue();

    tutor.phone.endAndAccept();
    assertThat(pupil.take(PhoneEvent.Ended.class).summary().worked()).isTrue();
    awaitPictures(parent, "Tutor");
    tutor.take(PhoneEvent.Switched.class, now -> !now.switches().sharing());
    assertThat(parent.events)
        .noneMatch(
            event ->
                event instanceof PhoneEvent.Present present
                    && present.people().get(0).state().picture() == MediaState.Picture.SCREEN);
  }

  @Test
  void aFileOfTheCommandLineIsOfferedToThoseWhoWereThereAndNotToSomeoneWhoIsAddedLater()
      throws Exception {
    Run sender =
        Run.headless(
            folder.resolve("Parent"),
            "",
            "call",
            link.link(),
            "--name",
            "Parent",
            "--say",
            "Hello",
            "--send",
            Files.writeString(folder.resolve("report.txt"), "private"));
    pupil.take(PhoneEvent.Transferred.class);
    FaultyPhone head = caller("Head");
    head.take(PhoneEvent.Wrote.class);
    head.phone.inCall(call -> call.conversations().say("Anything for me?"));
    head.await("the question to arrive", () -> sender.out().contains("Head: Anything for me?"));
    assertThat(sender.out()).contains("for Pupil").doesNotContain("for Head");
    sender.stop();
  }
}
