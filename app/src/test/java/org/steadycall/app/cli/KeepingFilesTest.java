package org.steadycall.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command loses a file that cannot be made again, or passes over what it was asked for. */
@Execution(ExecutionMode.CONCURRENT)
class KeepingFilesTest {
  private static final String STATS =
      "{\"version\":1,\"t_s\":1,\"owd_ms\":30}\n{\"version\":1,\"t_s\":4,\"owd_ms\":40}\n";
  private static final List<String> OUTPUTS =
      List.of("lesson.mp4", "lesson.jsonl", "lesson.y4m", "lesson.wav");

  @TempDir Path folder;

  private Path mine(String name) throws IOException {
    return Files.writeString(folder.resolve(name), "my " + name);
  }

  private Run run(Object... arguments) {
    return Run.headless(folder.resolve("config"), "", arguments);
  }

  private Run withEveryOutput(Object... command) throws IOException {
    for (String name : OUTPUTS) {
      mine(name);
    }
    return run(
        Stream.concat(
                Stream.of(command),
                Stream.of(
                    "--mic",
                    Run.tone(folder),
                    "--record",
                    folder.resolve("lesson.mp4"),
                    "--stats",
                    folder.resolve("lesson.jsonl"),
                    "--video-out",
                    folder.resolve("lesson.y4m"),
                    "--speaker",
                    folder.resolve("lesson.wav")))
            .toArray());
  }

  @Test
  void aCallKeepsEachEarlierFileUnderANumberedNameAndItsRecordingStatesItsLength()
      throws Exception {
    mine("lesson-1.mp4");
    Run demo = withEveryOutput("demo", "--duration", 2);

    assertThat(demo.exitCode()).as(demo.err()).isZero();
    for (String name : OUTPUTS) {
      String kept = name.replace(".", name.endsWith("mp4") ? "-2." : "-1.");
      assertThat(folder.resolve(kept)).hasContent("my " + name);
      assertThat(demo.err()).contains("is kept as " + kept);
      assertThat(Files.size(folder.resolve(name))).isGreaterThan(1000);
    }
    assertThat(folder.resolve("lesson-1.mp4")).hasContent("my lesson-1.mp4");
    assertThat(statedSeconds(folder.resolve("lesson.mp4"))).isBetween(1.5, 3.0);
  }

  /** By the movie header, whose time scale and duration follow its version and two dates. */
  private static double statedSeconds(Path mp4) throws IOException {
    byte[] bytes = Files.readAllBytes(mp4);
    int header = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("mvhd");
    return (double) ByteBuffer.wrap(bytes).getInt(header + 20)
        / ByteBuffer.wrap(bytes).getInt(header + 16);
  }

  @Test
  void aCallThatNeverConnectsTouchesNothing() throws Exception {
    Run call =
        withEveryOutput(
            "call", "https://127.0.0.1:9/call/" + "A".repeat(22) + "#" + "A".repeat(43));

    assertThat(call.exitCode()).isOne();
    OUTPUTS.forEach(name -> assertThat(folder.resolve(name)).hasContent("my " + name));
    assertThat(folder).isDirectoryNotContaining("glob:**-1.*");
  }

  @ParameterizedTest
  @ValueSource(strings = {"other.jsonl", "other.csv", "other.html"})
  void aReportKeepsWhatIsInItsWay(String name) throws Exception {
    Run report =
        run("report", Files.writeString(folder.resolve("call.jsonl"), STATS), "--out", mine(name));

    assertThat(report.exitCode()).as(report.err()).isZero();
    assertThat(folder.resolve(name.replace(".", "-1."))).hasContent("my " + name);
  }

  @Test
  void aPageThatSteadycallWroteIsReplaced() throws Exception {
    for (String delay : List.of("40", "47")) {
      assertThat(
              run(
                      "report",
                      Files.writeString(folder.resolve("call.jsonl"), STATS.replace("40", delay)))
                  .exitCode())
          .isZero();
    }
    assertThat(folder.resolve("call.html")).content(UTF_8).contains("47 ms");
    assertThat(folder.resolve("call-1.html")).doesNotExist();
  }

  @Test
  void aSimulationKeepsTheUsersFilesInItsFolder() throws Exception {
    mine("report.html");
    mine("flows.csv");

    assertThat(run("simulate", "--seconds", 3, "--out", folder).exitCode()).isZero();
    assertThat(folder.resolve("report-1.html")).hasContent("my report.html");
    assertThat(folder.resolve("flows-1.csv")).hasContent("my flows.csv");
  }

  @Test
  void aSweepToACsvFileWritesCsvAndKeepsTheEarlierOneOnce() throws Exception {
    Run sweep =
        run(
            "sweep",
            "--thresholds",
            "60,100",
            "--links",
            "home",
            "--duration",
            3,
            "--out",
            mine("sweep.csv"));

    assertThat(sweep.exitCode()).as(sweep.err()).isZero();
    assertThat(Files.readAllLines(folder.resolve("sweep.csv")))
        .hasSize(3)
        .last()
        .asString()
        .matches("home,100,[\\d.,]+");
    assertThat(folder.resolve("sweep-1.csv")).hasContent("my sweep.csv");
    assertThat(folder.resolve("sweep-2.csv")).doesNotExist();
  }

  @Test
  void theGuestPageReplacesOnlyItself() throws Exception {
    Path index = mine("index.html");
    assertThat(run("guest-page", folder).exitCode()).isOne();
    assertThat(index).hasContent("my index.html");
    assertThat(folder.resolve("guest.js")).doesNotExist();

    Files.delete(index);
    assertThat(List.of(run("guest-page", folder).exitCode(), run("guest-page", folder).exitCode()))
        .containsOnly(0);
    assertThat(folder).isDirectoryNotContaining("glob:**-1.*");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "report F F F",
        "report F --script F",
        "report F --out D/x.pdf",
        "sweep --stats D/x",
        "--record D/x sweep",
        "sweep --link mobile",
        "sweep --out D/x.jsonl",
        "simulate --script F --out D",
        "contacts --junit D/x"
      })
  void whatACommandWouldNotDoIsRefused(String command) throws Exception {
    Path stats = Files.writeString(folder.resolve("call.jsonl"), STATS);
    Run refused =
        run(
            Stream.of(command.split(" ", -1))
                .map(
                    word ->
                        word.equals("F")
                            ? stats
                            : word.replaceFirst("^D", Matcher.quoteReplacement(folder.toString())))
                .toArray());

    assertThat(refused.exitCode()).as(refused.err()).isEqualTo(2);
    assertThat(folder).isDirectoryNotContaining("glob:**.html");
  }
}
