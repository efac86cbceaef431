package org.steadycall.app.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.app.files.AtomicFile;
import org.steadycall.congestion.Threshold;
import org.steadycall.media.OperatingSystem;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.rtp.clock.NtpServer;

class ConfigFolderTest {
  /** As format version 1 was released. Every later release must read it whole. */
  private static final String VERSION_1 =
      """
      {
        "version" : 1,
        "threshold_ms" : 80.0,
        "camera" : "Caméra",
        "ntp_server" : "time.example:123"
      }
      """;

  private static final Settings CHOSEN =
      new Settings(
          Threshold.of(millis(80)),
          Optional.of("Caméra"),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          true,
          Optional.of(new NtpServer("time.example", 123)),
          Optional.empty(),
          Internet.NONE,
          WindowPreferences.USUAL);

  @TempDir Path folder;

  @Test
  void aNewFolderGetsOneIdentityThatOnlyItsOwnerCanRead() throws Exception {
    Path place = folder.resolve("not yet/there");
    assertThat(
            Stream.generate(() -> place)
                .limit(4)
                .parallel()
                .map(same -> new ConfigFolder(same).identity().fingerprint())
                .distinct())
        .hasSize(1);
    assertThat(new ConfigFolder(place).settings().read()).isEqualTo(Settings.DEFAULTS);
    assertThat(place.toFile().list()).containsExactly("identity.pem");
    if (OperatingSystem.current() != OperatingSystem.WINDOWS) {
      assertThat(Files.getPosixFilePermissions(place.resolve("identity.pem")))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
  }

  @Test
  void settingsAreSavedInVersionOne() throws Exception {
    Settings all =
        CHOSEN
            .withMicrophone(Optional.of("Headset"))
            .withSpeaker(Optional.of("none"))
            .withVoiceProcessing(false)
            .withBackground(Optional.of(Background.BLUR))
            .withPreferences(
                new WindowPreferences(
                    true,
                    true,
                    Threshold.auto(),
                    Threshold.of(millis(90)),
                    true,
                    true,
                    true,
                    true,
                    true,
                    true))
            .withName(Optional.of("Zoë"))
            .withInternet(
                new Internet(
                    true,
                    BrokerAddress.parseAll("mqtts://a.example"),
                    IceServer.parseAll("stun:a.example turns:me:p%20w@a.example"),
                    true,
                    true,
                    Optional.of("https://a.example/"),
                    true));
    new ConfigFolder(folder).settings().update(settings -> all);
    assertThat(Files.readAllLines(folder.resolve("settings.json")))
        .containsAll(VERSION_1.lines().toList())
        .contains(
            "  \"name\" : \"Zoë\",",
            "  \"internet_link\" : true,",
            "  \"broker\" : \"mqtts://a.example:8883\",",
            "  \"ice_servers\" : \"stun:a.example:3478 turns:me:p%20w@a.example:5349\",",
            "  \"relay_only\" : true,",
            "  \"theme\" : \"light\",",
            "  \"tester_pane\" : true,",
            "  \"threshold_a_ms\" : \"auto\",",
            "  \"threshold_b_ms\" : 90.0,",
            "  \"guest_page\" : \"https://a.example/\",",
            "  \"outside_servers_agreed\" : true,",
            "  \"microphone\" : \"Headset\",",
            "  \"speaker\" : \"none\",",
            "  \"voice_processing\" : false,");
    assertThat(new ConfigFolder(folder).settings().read()).isEqualTo(all);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
  void theyOpenAsAnEditorSavesThem(Charset charset, boolean mark) throws Exception {
    Files.writeString(
        folder.resolve("settings.json"),
        (mark ? "\uFEFF" : "") + VERSION_1.replace("\n", "\r\n").replace("80.0", "\"80 ms\""),
        charset);
    assertThat(new ConfigFolder(folder).settings().read()).isEqualTo(CHOSEN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "80.0 | 900 | line 3: The threshold, in ms, must be from 5 to 250, not 900.",
        "80.0, | 80.0, // Mine | line 3: It is not valid JSON: JSON has no comments.",
        "80.0, | 80.0, # Mine | line 3: It is not valid JSON: JSON has no comments.",
        "80.0 | auto | line 3: It is not valid JSON: a word stands with no quotes around it.",
        ": 1, | : 2, | line 2: It is for another version of Steadycall.",
        "80.0, | 80.0 | line 4: It is not valid JSON: a comma is missing."
      })
  void aBrokenFileIsExplainedAndKept(String right, String wrong, String explanation)
      throws Exception {
    String broken = VERSION_1.replace(right, wrong);
    Path file = Files.writeString(folder.resolve("settings.json"), broken);
    assertThatThrownBy(() -> new ConfigFolder(folder).settings().update(settings -> CHOSEN))
        .hasMessage(file + ", " + explanation);
    assertThat(Files.readString(file)).isEqualTo(broken);
  }

  @ParameterizedTest
  @CsvSource({"UTF-16LE, 1", "windows-1252, 4", "Shift_JIS, 4"})
  void anotherEncodingIsRefusedWithItsLine(Charset charset, int line) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("settings.json"),
            VERSION_1.replace("é", charset.name().equals("Shift_JIS") ? "山" : "é"),
            charset);
    assertThatThrownBy(() -> new ConfigFolder(folder).settings().read())
        .hasMessage(file + ", line " + line + ": This is not UTF-8 text; save it as UTF-8.");
  }

  @Test
  void anEmptyFileIsNotTakenForTheDefaults() throws Exception {
    Files.writeString(folder.resolve("settings.json"), "\n");
    assertThatThrownBy(() -> new ConfigFolder(folder).settings().read())
        .hasMessageContaining("settings.json is empty");
  }

  @Test
  void whatStandsInForABrokenFileTurnsNothingBackOn() throws Exception {
    Files.writeString(folder.resolve("settings.json"), "{\"relay_only\": true, \"camera_o");
    Settings standIn = new ConfigFolder(folder).settings().cautiousDefaults();
    assertThat(
            List.of(
                standIn.preferences().muted(),
                standIn.preferences().cameraOff(),
                standIn.internet().relayOnly()))
        .containsOnly(true);
  }

  @Test
  void theDraftsOfAProcessThatWasKilledAreClearedAtTheNextStart() throws Exception {
    Files.writeString(folder.resolve(".steadycall" + UUID.randomUUID() + ".tmp"), "secret");
    Files.writeString(
        folder.resolve(".steadycall-2147483646-" + UUID.randomUUID() + ".tmp"), "secret");
    Path live = Files.writeString(AtomicFile.draftIn(folder, "live"), "being written");
    assertThat(new ConfigFolder(folder).path().toFile().list())
        .containsExactly(live.getFileName().toString());
  }

  @Test
  void aSettingOfALaterVersionIsNamedAndKept() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("settings.json"),
            VERSION_1.replace("80.0,", "80.0, \"later\": {\"a\": [1, null]},"));
    var config = new ConfigFolder(folder);
    assertThat(config.settings().read()).isEqualTo(CHOSEN);
    config.settings().update(settings -> settings.withName(Optional.of("Desk")));
    assertThat(file)
        .content(UTF_8)
        .containsIgnoringWhitespaces("\"later\":{\"a\":[1,null]}", "Desk");
    assertThat(config.settings().remark().orElseThrow()).contains("\"later\"", "kept");
  }

  @Test
  void aNumberMeansTheSameHoweverItIsWritten() throws Exception {
    Files.writeString(
        folder.resolve("settings.json"),
        VERSION_1.replace("80.0", "8e1").replace(": 1,", ": 1.0,"));
    assertThat(new ConfigFolder(folder).settings().read()).isEqualTo(CHOSEN);
  }

  @Test
  void theLinkLastsAndOnlyItsOwnerCanReadIt() throws Exception {
    KeptLink first = new ConfigFolder(folder).link();
    assertThat(new ConfigFolder(folder).link()).isEqualTo(first);
    Path file = folder.resolve("link.json");
    if (OperatingSystem.current() != OperatingSystem.WINDOWS) {
      assertThat(Files.getPosixFilePermissions(file))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
    String version1 = "{\"version\": 1, \"secret\": \"%s\", \"port\": 20001}";
    Files.writeString(file, version1.formatted("A".repeat(22)));
    assertThat(new ConfigFolder(folder).link()).isEqualTo(new KeptLink("A".repeat(22), 20_001));
    Files.writeString(file, version1.formatted("short"));
    assertThatThrownBy(() -> new ConfigFolder(folder).link())
        .hasMessageStartingWith(file + " must have");
    assertThat(file).hasContent(version1.formatted("short"));
  }

  @Test
  void aDamagedIdentityIsKept() throws Exception {
    Path file = Files.writeString(folder.resolve("identity.pem"), "oops");
    assertThatThrownBy(() -> new ConfigFolder(folder).identity())
        .hasMessageStartingWith(file + " is damaged");
    assertThat(file).hasContent("oops");
  }

  @Test
  void aYesBringsBothPublicStunServersAndANoTakesOnlyThoseAway() {
    assertThat(Internet.NONE.reachable().servers()).hasSize(2);
    assertThat(Internet.NONE.reachable().unreachable().usesOutsideServers()).isFalse();
    Internet own = Internet.NONE.withServers(IceServer.parseAll("stun:a.example"));
    assertThat(own.reachable().unreachable().servers()).isEqualTo(own.servers());
  }
}
