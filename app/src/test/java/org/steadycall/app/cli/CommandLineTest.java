package org.steadycall.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @TempDir Path folder;

  private Run run(Object... arguments) {
    return Run.headless(folder, "", arguments);
  }

  private static double last(Path stats, String field) throws IOException {
    List<String> lines = Files.readAllLines(stats);
    Matcher value =
        Pattern.compile("\"" + field + "\":([-\\d.]+)").matcher(lines.get(lines.size() - 1));
    assertThat(value.find()).as(field).isTrue();
    return Double.parseDouble(value.group(1));
  }

  private static void assertFails(Run run, int exitCode, String sentenceStart) throws Exception {
    assertThat(run.exitCode()).isEqualTo(exitCode);
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .startsWith(sentenceStart)
        .endsWith(".");
  }

  @Test
  void theDemoShowsVideoWritesStatisticsAndSumsUp() throws Exception {
    Path video = folder.resolve("remote.y4m");
    Path stats = folder.resolve("stats.jsonl");
    Run demo =
        run(
            "demo",
            "--duration",
            3,
            "--threshold",
            80,
            "--max-rate",
            400,
            "--video-out",
            video,
            "--stats",
            stats);
    assertThat(demo.exitCode()).as(demo.err()).isZero();
    assertThat(demo.out())
        .containsPattern("Sent +[1-9]\\d* frames")
        .containsPattern("Received +[1-9]\\d* frames");
    assertThat(demo.err()).isEmpty();

    String header = "YUV4MPEG2 W320 H180 F30:1 Ip A1:1 C420jpeg\n";
    int frame = "FRAME\n".length() + 320 * 180 * 3 / 2;
    assertThat(Files.readAllBytes(video)).startsWith(header.getBytes(UTF_8));
    assertThat(Files.size(video) - header.length()).isPositive().matches(size -> size % frame == 0);
    assertThat(last(stats, "threshold_ms")).isEqualTo(80);
    assertThat(last(stats, "target_kbps")).isBetween(50.0, 400.0);
    assertThat(last(stats, "rtt_ms")).isGreaterThan(50);
    assertThat(Files.readAllLines(stats))
        .allSatisfy(
            line ->
                assertThat(line)
                    .startsWith("{")
                    .endsWith("}")
                    .contains(
                        "t_s", "sent_kbps", "received_kbps", "owd_ms", "loss", "clock_offset_ms"));
  }

  @Test
  void twoEndsSeeEachOtherThoughOneClockIsAnHourWrong() throws Exception {
    Path stats = folder.resolve("stats.jsonl");
    Run callee =
        Run.headless(
            folder.resolve("callee"),
            "y\n",
            "listen",
            "--invite-file",
            folder.resolve("invite"),
            "--clock-offset",
            3_600_000);
    Run caller =
        run(
            "call",
            Run.linkIn(folder.resolve("invite")),
            "--duration",
            3,
            "--stats",
            stats,
            "--profile",
            "paper");
    assertThat(List.of(caller.exitCode(), callee.exitCode()))
        .as(caller.err() + callee.err())
        .containsOnly(0);
    assertThat(List.of(caller.out(), callee.out()))
        .allSatisfy(out -> assertThat(out).containsPattern("Received +[1-9]\\d* frames"));
    assertThat(callee.out()).contains("127.0.0.1 is calling", "The other side hung up.");
    assertThat(last(stats, "clock_offset_ms")).isCloseTo(3_600_000, within(50.0));
  }

  @Test
  void aPipeIsOpenedOnlyWhenTheCallConnects() throws Exception {
    Path pipe = folder.resolve("camera");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Run callee =
        run("listen", "--auto-accept", "--invite-file", folder.resolve("invite"), "--camera", pipe);
    var opened =
        CompletableFuture.runAsync(
            () -> {
              try (OutputStream camera = Files.newOutputStream(pipe)) {
                assertThat(callee.out()).contains("Connected.");
                camera.write("YUV4MPEG2 W32 H32 F30:1\n".getBytes(UTF_8));
                for (int i = 0; i < 30; i++) {
                  camera.write(("FRAME\n" + "x".repeat(32 * 32 * 3 / 2)).getBytes(UTF_8));
                  Thread.sleep(30);
                }
              } catch (IOException | InterruptedException e) {
                throw new AssertionError(e);
              }
            });
    Run caller =
        run("call", Run.linkIn(folder.resolve("invite")), "--duration", 4, "--camera", "none");
    assertThat(List.of(caller.exitCode(), callee.exitCode()))
        .as(caller.err() + callee.err())
        .containsOnly(0);
    assertThat(caller.out()).containsPattern("Received +[1-9]\\d* frames");
    opened.get();
  }

  @Test
  void aDeclinedCallAWrongLinkAndAClosedPortEachGiveOneSentence() throws Exception {
    Run callee = Run.headless(folder, "n\n", "listen", "--invite-file", folder.resolve("invite"));
    String link = Run.linkIn(folder.resolve("invite"));
    assertFails(run("call", link), 1, "The call was declined");
    assertFails(
        run("call", link.replaceFirst("/call/.{22}", "/call/" + "A".repeat(22))),
        1,
        "That link is wrong");
    callee.stop();
    assertFails(run("call", link), 1, "Nobody is waiting for a call at 127.0.0.1:");
  }

  @Test
  void aCameraThatStopsDeliveringIsReportedAndUsedAgain() throws Exception {
    Path pipe = folder.resolve("camera");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Run demo = run("demo", "--camera", pipe);
    byte[] frame = ("FRAME\n" + "x".repeat(32 * 32 * 3 / 2)).getBytes(UTF_8);
    try (OutputStream camera = Files.newOutputStream(pipe)) {
      camera.write("YUV4MPEG2 W32 H32 F30:1\n".getBytes(UTF_8));
      for (String awaited : List.of("is giving no picture", "The camera works again.")) {
        camera.write(frame);
        for (int tries = 0; tries < 300 && !demo.err().contains(awaited); tries++) {
          Thread.sleep(50);
        }
        assertThat(demo.err()).contains(awaited);
      }
    }
    demo.stop();
  }

  @Test
  void theDoctorGivesTheLastCallAndTheLogHoldsNoSecretOfIt() throws Exception {
    Path log = folder.resolve("own.log");
    Run callee =
        run(
            "listen",
            "--auto-accept",
            "--name",
            "Front desk",
            "--log",
            log,
            "--invite-file",
            folder.resolve("invite"));
    String link = Run.linkIn(folder.resolve("invite"));
    Run caller = run("call", link, "--name", "Back office", "--duration", 1);
    assertThat(List.of(caller.exitCode(), callee.exitCode())).containsOnly(0);
    Run doctor = run("doctor", "--log", log);
    assertThat(doctor.exitCode()).isZero();
    assertThat(doctor.out())
        .containsSubsequence(
            "Java ",
            "FFmpeg: loaded",
            "libwebrtc: loaded",
            "Cameras",
            "The last call",
            "Received ",
            "The end of the log",
            "Ringing.")
        .doesNotContain(
            "Front desk",
            "Back office",
            link.substring(link.indexOf("/call/") + 6).substring(0, 22),
            "127.0.0.1");
  }

  @Test
  void aMissingCameraOrFolderGivesOneSentence() throws Exception {
    assertFails(
        run("listen", "--camera", "/dev/video99"),
        1,
        "There is no camera or file called \"/dev/video99\"");
    assertFails(
        run("demo", "--stats", folder.resolve("no/stats")), 1, "Could not write statistics to ");
    assertFails(
        run("demo", "--video-out", folder.resolve("no/video")), 1, "Could not write the video to ");
    assertFails(
        run("listen", "--invite-file", folder.resolve("no/invite")),
        1,
        "Could not write " + folder.resolve("no/invite") + ": its folder does not exist");
  }

  @Test
  void aHeadlessRunUsesNoSavedServerAndStillHidesItsAddress() throws Exception {
    Path settings = folder.resolve("settings.json");
    Files.writeString(settings, "{\"internet_link\": true, \"broker\": \"ws://127.0.0.1:9\"}");
    Run direct = run("listen", "--invite-file", folder.resolve("invite"));
    assertThat(Run.linkIn(folder.resolve("invite"))).startsWith("https://127.0.0.1:");
    direct.stop();
    Files.writeString(settings, "{\"relay_only\": true}");
    assertFails(run("listen"), 1, "A direct link would give your address away");
  }

  @Test
  void theCamerasFileIsNeverWrittenOver() throws Exception {
    Path clip = Files.writeString(folder.resolve("clip.y4m"), "precious");
    assertFails(
        run("demo", "--camera", clip, "--video-out", clip), 1, clip + " is the camera's file");
    assertThat(clip).hasContent("precious");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "call nonsense | That is not a Steadycall link",
        "call | Missing required parameter",
        "dmeo | Unmatched argument",
        "demo --threshold 300 | --threshold: The threshold, in ms, must be from 5 to 250, not 300",
        "demo --threshold soon | --threshold: The threshold must be a number",
        "demo --size 720p | --size: Write the size as WIDTHxHEIGHT",
        "demo --duration NaN | --duration: Give a number of seconds",
        "demo --max-rate 0 | --max-rate: Give a number of kbit/s from 50",
        "demo --profile fast | --profile: The profile must be tuned or paper",
        "demo --voice-processing maybe | --voice-processing: Voice processing must be on or off",
        "listen --broker a.example | --broker: A broker is written wss://",
        "listen --ice-server a.example | --ice-server: A server is written stun:",
        "listen https://a.example/call/secret | Unmatched argument at index 14: 'https:...'",
        "listen --bind a.example | --bind: Give an IPv4 or IPv6 address"
      })
  void aMistakeOnTheCommandLineIsNamed(String arguments, String sentenceStart) throws Exception {
    assertFails(run((Object[]) arguments.split(" ", -1)), 2, sentenceStart);
  }

  @ParameterizedTest
  @CsvSource({"--version, Steadycall ", "--help, --threshold", "devices, pattern"})
  void theseOnlyPrint(String argument, String expected) throws Exception {
    Run run = run(argument);
    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).contains(expected);
    assertThat(folder).isEmptyDirectory();
  }
}
