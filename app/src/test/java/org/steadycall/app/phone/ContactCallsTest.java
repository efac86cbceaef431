package org.steadycall.app.phone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.steadycall.app.events.Caller;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.MissedCalls;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.signalling.invite.CallLink;

/** Two real phones on loopback, which have had one call and have both been restarted since. */
@Execution(ExecutionMode.CONCURRENT)
class ContactCallsTest {
  @TempDir Path folder;
  private final List<FaultyPhone> started = new ArrayList<>();
  private FaultyPhone desk;
  private FaultyPhone home;
  private CallLink publicLink;

  private FaultyPhone start(String install, String name) throws IOException {
    var phone = FaultyPhone.named(name, folder.resolve(install));
    started.add(phone);
    return phone;
  }

  private List<Contact> contactsOf(String install) {
    return new ConfigFolder(folder.resolve(install)).contacts().recent();
  }

  private CallLink linkKeptBy(String install) {
    return contactsOf(install).get(0).link().orElseThrow();
  }

  private Fingerprint keyOf(String install) {
    return new ConfigFolder(folder.resolve(install)).identity().fingerprint();
  }

  private static void hangUp(FaultyPhone one, FaultyPhone other) {
    one.phone.hangUp(Ending.hungUp());
    one.take(PhoneEvent.Ended.class);
    other.take(PhoneEvent.Ended.class);
  }

  private static void assertTurnedAway(FaultyPhone caller, CallLink link) {
    assertEnds(caller, link, "no longer valid");
  }

  private static void assertEnds(FaultyPhone caller, CallLink link, String words) {
    caller.phone.call(link);
    assertThat(caller.take(PhoneEvent.Ended.class).summary().ending().sentence()).contains(words);
  }

  private static void assertNeverRang(FaultyPhone phone) {
    assertThat(phone.events)
        .noneMatch(
            event -> event instanceof PhoneEvent.Ringing || event instanceof PhoneEvent.Missed);
  }

  @BeforeEach
  void meet() throws Exception {
    desk = start("desk", "Desk");
    home = start("home", "Home");
    home.listen();
    publicLink = desk.listen();
    home.call(publicLink, desk);
    home.await(
        "the links to be swapped",
        () ->
            Stream.of("desk", "home")
                .allMatch(
                    install ->
                        contactsOf(install).stream()
                            .flatMap(contact -> contact.link().stream())
                            .anyMatch(link -> !link.equals(publicLink))));
    started.forEach(FaultyPhone::close);
    desk = start("desk", "Desk");
    home = start("home", "Home");
    home.listen();
    assertThat(desk.listen()).isEqualTo(publicLink);
  }

  @AfterEach
  void close() {
    started.forEach(FaultyPhone::close);
  }

  @Test
  void eitherCallsTheOtherAfterANewLinkButNobodyElseCanUseTheirs() throws Exception {
    desk.phone.renewLink();
    desk.take(PhoneEvent.Listening.class);
    assertTurnedAway(home, publicLink);
    assertTurnedAway(start("thief", "Home"), linkKeptBy("home"));
    home.call(linkKeptBy("home"), desk);
    hangUp(home, desk);
    desk.phone.changeContact(keyOf("home"), contact -> contact.withAlias(Optional.of("Family")));
    desk.call(linkKeptBy("desk"), home);
    desk.takePerson(met -> met.label().equals("Family"));
    home.awaitPictureAndVoice();
  }

  @Test
  void aBlockedContactCannotRingByAnyLink() {
    desk.phone.changeContact(keyOf("home"), contact -> contact.withBlocked(true));
    desk.take(PhoneEvent.Listed.class, listed -> listed.contacts().get(0).blocked());
    assertEnds(home, linkKeptBy("home"), "\"Desk\" cannot be reached just now");
    assertEnds(home, publicLink, "The call was declined.");
    assertNeverRang(desk);
  }

  @Test
  void aRemovedContactCannotRingEvenAfterARestartUntilTheyAreGivenANewLink() throws Exception {
    desk.phone.removeContact(keyOf("home"));
    desk.take(PhoneEvent.Listed.class, listed -> listed.contacts().isEmpty());
    assertEnds(home, linkKeptBy("home"), "cannot be reached");
    assertTurnedAway(home, publicLink);
    assertNeverRang(desk);

    desk.close();
    desk = start("desk", "Desk");
    desk.listen();
    assertTurnedAway(home, publicLink);
    assertNeverRang(desk);

    desk.phone.renewLink();
    home.call(desk.take(PhoneEvent.Listening.class).invite(), desk);
    desk.await("them to be a contact again", () -> contactsOf("desk").size() == 1);
  }

  @Test
  void twoWhoCallEachOtherAtOnceHaveOneCall() {
    desk.accepts = home.accepts = false;
    List<CallLink> links = List.of(linkKeptBy("desk"), linkKeptBy("home"));
    for (int lead : List.of(0, 0, 10, 40, 400)) {
      desk.phone.call(links.get(0));
      LockSupport.parkNanos(millis(lead).nanos());
      home.phone.call(links.get(1));
      for (FaultyPhone end : List.of(desk, home)) {
        end.take(PhoneEvent.Connected.class);
        assertThat(end.events)
            .noneMatch(
                event -> event instanceof PhoneEvent.Ended || event instanceof PhoneEvent.Missed);
      }
      hangUp(desk, home);
    }
  }

  @Test
  void aMissedCallStaysListedUntilItIsReturned() {
    desk.accepts = false;
    home.phone.call(linkKeptBy("home"));
    assertThat(desk.take(PhoneEvent.Ringing.class).caller()).isEqualTo(new Caller("Home", true));
    home.phone.hangUp(Ending.hungUp());
    desk.take(PhoneEvent.Missed.class);
    home.take(PhoneEvent.Ended.class);
    MissedCalls missed = new ConfigFolder(folder.resolve("desk")).missedCalls();
    assertThat(missed.list())
        .singleElement()
        .extracting(call -> call.caller().key())
        .isEqualTo(keyOf("home"));
    desk.call(linkKeptBy("desk"), home);
    desk.await("the list to be empty", () -> missed.list().isEmpty());
  }

  @Test
  void aChangedKeyHoldsAllMediaAndGetsNoCallBackLinkUntilTheUserSaysSo() throws Exception {
    FaultyPhone stranger = start("stranger", "Home");
    stranger.call(publicLink, desk);
    assertThat(desk.takePerson(Person::held).safetyCode())
        .isEqualTo(stranger.takePerson(met -> !met.safetyCode().isEmpty()).safetyCode());
    Thread.sleep(1000);
    for (FaultyPhone end : List.of(desk, stranger)) {
      assertThat(List.of(end.picturesShown.get(), end.hardware.loudestPlayed.get()))
          .containsOnly(0);
    }
    desk.phone.inCall(call -> call.resume(1));
    desk.awaitPictureAndVoice();
    stranger.awaitPictureAndVoice();
    assertThat(linkKeptBy("stranger")).isEqualTo(publicLink);
    desk.phone.inCall(call -> call.confirmKey(1));
    desk.await("a call-back link", () -> !linkKeptBy("stranger").equals(publicLink));
    assertThat(contactsOf("desk")).hasSize(2);
  }

  @Test
  void inTheTrayNoDeviceIsHeldUntilACallIsAcceptedAndWhatWasOffStaysOff() {
    desk.phone.devices().setMetering(true);
    desk.await("the camera and the microphone", () -> desk.hardware.open.get() == 2);
    desk.phone.devices().setResting(true);
    desk.await("both to be let go", () -> desk.hardware.open.get() == 0);
    desk.phone.devices().flip(now -> now.withMuted(true));
    for (int call = 0; call < 2; call++) {
      home.call(linkKeptBy("home"), desk);
      home.takePerson(peer -> peer.state().muted() && peer.state().hasPicture());
      hangUp(home, desk);
      home.events.clear();
      desk.await("all to be let go", () -> desk.hardware.open.get() == 0);
    }
    assertThat(home.hardware.loudestPlayed).hasValueLessThan(FaultyHardware.ORDINARY / 10);
  }

  @Test
  void aMissedStrangerCanBeCalledBackOnlyIfTheyAllowItAndCanBeBlocked() throws Exception {
    FaultyPhone stranger = start("stranger", "Home");
    CallLink theirs = stranger.listen();
    desk.phone.setDoNotDisturb(true);
    Supplier<MissedCalls.Missed> missed =
        () -> {
          assertEnds(stranger, publicLink, "does not want to be disturbed");
          desk.take(PhoneEvent.Missed.class);
          return new ConfigFolder(folder.resolve("desk")).missedCalls().list().get(0);
        };
    assertThat(missed.get().callBack()).isEmpty();

    stranger.phone.setAllowsCallBack(true);
    MissedCalls.Missed call = missed.get();
    assertThat(call.callBack()).contains(theirs);
    assertThat(call.proved()).isTrue();

    desk.phone.block(call.caller());
    desk.take(PhoneEvent.Listed.class, listed -> listed.contacts().size() == 2);
    assertEnds(stranger, publicLink, "The call was declined.");
    assertThat(contactsOf("desk"))
        .extracting(Contact::name)
        .containsExactly("Unknown: Home", "Home");
  }
}
