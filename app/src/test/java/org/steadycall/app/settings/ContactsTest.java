package org.steadycall.app.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.CallLink;

class ContactsTest {
  /** As format version 1 was released. Every later release must read it whole. */
  private static final String VERSION_1 =
      """
      {
        "version" : 1,
        "contacts" : [ {
          "name" : "Zoë",
          "key" : "%s"
        } ]
      }
      """
          .formatted("a".repeat(64));

  @TempDir Path folder;

  private static Peer peer(String name, String digit) {
    return new Peer(Optional.of(name), new Fingerprint(digit.repeat(64)));
  }

  private void remember(Peer peer) {
    contacts().remember(peer, contact -> contact);
  }

  @Test
  void allThatIsKnownOfAContactIsKeptAndTheLatestComesFirst() {
    var full =
        new Contact(
            peer("Zoë", "a"),
            Optional.of("Home"),
            Optional.of(
                CallLink.parse(
                    "https://a.example:9/call/" + "A".repeat(22) + "#" + "A".repeat(43))),
            Optional.of("B".repeat(22)),
            Optional.of(Instant.parse("2030-01-31T09:30:00Z")),
            true);
    remember(full.peer());
    remember(peer("Other", "b"));
    contacts().remember(full.peer(), any -> full);
    assertThat(contacts().recent()).hasSize(2).first().isEqualTo(full);
    assertThat(contacts().named("HOME")).containsExactly(full);
    assertThat(contacts().hasChangedKey(peer("Home", "c")))
        .as("a stranger under our name for them")
        .isTrue();
  }

  @Test
  void missedCallsOfVersionOneOpenAndOnlyTheLatestFiftyAreKept() throws Exception {
    Files.writeString(
        folder.resolve("missed-calls.json"),
        "{\"version\": 1, \"missed_calls\": [{\"name\": \"Zoë\", \"key\": \"%s\", \"time\": \"1970-01-01T00:00:00Z\"}]}"
            .formatted("a".repeat(64)));
    MissedCalls missed = new ConfigFolder(folder).missedCalls();
    assertThat(missed.list())
        .containsExactly(new MissedCalls.Missed(peer("Zoë", "a"), Instant.EPOCH));
    IntStream.range(0, 60)
        .forEach(
            i ->
                missed.add(
                    new MissedCalls.Missed(
                        new Peer(Optional.empty(), Fingerprint.of(new byte[] {(byte) i})),
                        Instant.ofEpochSecond(i))));
    assertThat(missed.list())
        .hasSize(50)
        .first()
        .extracting(MissedCalls.Missed::at)
        .isEqualTo(Instant.ofEpochSecond(59));
  }

  @Test
  void removedContactsOfVersionOneOpenAndEachIsKeptOnce() throws Exception {
    Files.writeString(
        folder.resolve("removed-contacts.json"),
        "{\"version\": 1, \"removed_contacts\": [{\"key\": \"%s\"}]}".formatted("a".repeat(64)));
    RemovedContacts removed = new ConfigFolder(folder).removedContacts();
    Stream.of("b", "b").forEach(digit -> removed.add(peer("", digit).key()));
    assertThat(removed.list()).containsExactly(peer("", "b").key(), peer("", "a").key());
    removed.clear();
    assertThat(removed.list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2030-01-31 09:30:00Z",
        "2030-01-31 09:30",
        "2030-01-31t09:30:00z",
        "2030-01-31 11:30:00 +02:00",
        "2030-01-31T10:30:00.000+0100"
      })
  void aTimeIsReadAsPeopleWriteIt(String time) throws Exception {
    Files.writeString(
        folder.resolve("contacts.json"),
        VERSION_1.replace("\"name\"", "\"last_call\": \"" + time + "\", \"name\""));
    assertThat(contacts().recent().get(0).lastCall())
        .contains(Instant.parse("2030-01-31T09:30:00Z"));
  }

  @Test
  void aFileThatIsEmptyOrSaysAThingTwiceIsNotTakenForOneWithNoBlock() throws Exception {
    for (String text :
        List.of(
            "", VERSION_1.replace("\"name\"", "\"blocked\": true, \"blocked\": false, \"name\""))) {
      Path file = Files.writeString(folder.resolve("contacts.json"), text);
      assertThatThrownBy(() -> contacts().recent()).hasMessageStartingWith(file.toString());
    }
  }

  @Test
  void theThousandAndFirstIsRefusedInWordsAndTheRestAreStillUpdated() throws Exception {
    Files.writeString(
        folder.resolve("contacts.json"),
        IntStream.range(0, 1000)
            .mapToObj(i -> "{\"name\": \"N%d\", \"key\": \"%064x\"}".formatted(i, i))
            .collect(joining(",\n", "{\"contacts\": [", "]}")));
    assertThatThrownBy(() -> remember(peer("New", "a"))).hasMessageContaining("1000 contacts");
    remember(peer("N0", "0"));
    assertThat(contacts().recent()).hasSize(1000).first().extracting(Contact::name).isEqualTo("N0");
  }

  /** Another process, which adds contacts as fast as it can. */
  public static void main(String[] arguments) {
    addMany(Path.of(arguments[0]), "theirs");
  }

  private static void addMany(Path folder, String prefix) {
    for (int i = 0; i < 40; i++) {
      String name = prefix + i;
      new ConfigFolder(folder)
          .contacts()
          .remember(
              new Peer(Optional.of(name), Fingerprint.of(name.getBytes(UTF_8))),
              contact -> contact);
    }
  }

  @Test
  void twoProcessesLoseNoneOfEachOthersChanges() throws Exception {
    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                folder.toString())
            .start();
    while (other.isAlive() && Files.notExists(folder.resolve("contacts.json"))) {
      Thread.onSpinWait();
    }
    addMany(folder, "ours");
    assertThat(other.waitFor()).isZero();
    assertThat(contacts().recent()).hasSize(80);
  }

  private Contacts contacts() {
    return new ConfigFolder(folder).contacts();
  }

  @Test
  void aKnownNameWithAnotherKeyIsAChangeUntilThatKeyIsKept() {
    remember(peer("Zoë", "a"));
    assertThat(folder.resolve("contacts.json")).usingCharset(UTF_8).hasContent(VERSION_1);
    remember(peer("Other", "b"));
    assertThat(contacts().hasChangedKey(peer("Zoë", "a"))).isFalse();
    assertThat(contacts().hasChangedKey(peer("New", "c"))).isFalse();
    assertThat(contacts().hasChangedKey(peer("ZOË", "b")))
        .as("one contact under another's name")
        .isTrue();
    remember(peer("Zoë", "c"));
    assertThat(Stream.of("a", "c")).noneMatch(key -> contacts().hasChangedKey(peer("Zoë", key)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void itOpensAsAnEditorSavesIt(Charset charset) throws Exception {
    Files.writeString(
        folder.resolve("contacts.json"), "\uFEFF" + VERSION_1.replace("\n", "\r\n"), charset);
    assertThat(contacts().hasChangedKey(peer("Zoë", "b"))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"aaaa, x", "name, nmae", "], ''", "contacts, friends", "[ {, [ 7"})
  void aBrokenFileIsExplainedAndKept(String right, String wrong) throws Exception {
    String broken = VERSION_1.replace(right, wrong);
    Path file = Files.writeString(folder.resolve("contacts.json"), broken);
    assertThatThrownBy(() -> remember(peer("New", "b"))).hasMessageStartingWith(file + ", line ");
    assertThat(Files.readString(file)).isEqualTo(broken);
  }
}
