package org.steadycall.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Execution(ExecutionMode.CONCURRENT)
class SimulateTest {
  @TempDir Path folder;

  private record Outcome(int code, String out, String err) {}

  private Outcome run(String arguments) throws Exception {
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of(arguments.split(" ")),
                    Stream.of("--out", folder.resolve("out").toString()))
                .map(word -> word.replace("FOLDER", folder.toString()))
                .toList());
    return new Outcome(run.exitCode(), run.out(), run.err());
  }

  @Test
  void theQuickCasePrintsOnlyJsonAndWritesItsReport() throws Exception {
    Outcome run =
        run(
            "simulate --capacity 3000 --delay 25 --buffer 130 --flows 2 --threshold 100 --profile paper --seconds 300 --json");
    String flow = "\\{\"kbps\":(1499|1500)(\\.\\d)?,\"owd_ms\":119\\.\\d+,\"loss\":0}";
    assertThat(run.code()).isZero();
    assertThat(run.out().strip()).matches("\\{\"flows\":\\[" + flow + "," + flow + "]}");
    assertThat(folder.resolve("out/report.html")).content(UTF_8).contains("<svg", "Flow 2");
    assertThat(folder.resolve("out/series.csv")).content(UTF_8).hasLineCount(1 + 2 * 600);
  }

  @Test
  void theQuickCaseHasNoRateLimitUnlessOneIsGiven() throws Exception {
    assertThat(run("simulate --capacity 20Mbps --seconds 30 --json").out())
        .containsPattern("\"kbps\":(19[5-9]|200)\\d\\d");
    assertThat(run("--max-rate 700 simulate --seconds 30 --json").out())
        .containsPattern("\"kbps\":(699|700)");
  }

  @Test
  void aFigureOfNoPacketsIsNull() throws Exception {
    assertThat(run("simulate --loss 100 --seconds 3 --json").out().strip())
        .isEqualTo("{\"flows\":[{\"kbps\":0,\"owd_ms\":null,\"loss\":1}]}");
  }

  @Test
  void aFilesSeedHoldsUnlessTheFlagGivesAnother() throws Exception {
    Files.writeString(
        folder.resolve("mine.ini"), "seed = 5\n[link]\ncapacity = 1 Mbps\n[flow Ann]");
    String own = run("simulate FOLDER/mine.ini").out();
    assertThat(own).contains("From 40 to 60 s", "Ann");
    assertThat(run("simulate FOLDER/mine.ini --seed 5").out()).isEqualTo(own);
    assertThat(run("simulate FOLDER/mine.ini --seed 6").out()).isNotEqualTo(own);
  }

  @Test
  void oneScenarioOfAStudyCanBeRunAlone() throws Exception {
    assertThat(run("simulate rmcat latecomers").out())
        .contains("Latecomers", "DCCC tuned", "GCC (the paper's simplified)")
        .doesNotContain("Long TCP");
    assertThat(run("simulate paper dumbbell").out())
        .contains("Dumbbell, 130 packets")
        .doesNotContain("25 packets");
  }

  @Test
  void thePageSaysWhatWasRunAndShowsEveryFlow() throws Exception {
    Files.writeString(
        folder.resolve("mine.ini"),
        "duration = 4 s\n[link]\ncapacity = 9 Mbps\npolicer = 8 Mbps\nstall = 70 ms every 520 ms\n[flow]\ncontroller = paper\nthreshold = 80 ms\nsource = ideal\nstart = 1 s\nstop = 3 s\ncount = 9");
    assertThat(run("simulate FOLDER/mine.ini").code()).isZero();
    assertThat(folder.resolve("out/report.html"))
        .content(UTF_8)
        .contains(
            "profile paper, threshold 80 ms",
            "1 s to 3 s",
            "8000 kbit/s, with a burst",
            "70 ms every 520 ms",
            "Rate, flows 8 to 9",
            "stroke-dasharray=\"16 8\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      simulate --capacity fast | 2 | --capacity: "fast" is not a rate, such as 2.5 Mbps.
      simulate --flows 0 | 2 | --flows: "0" is not from 1 to 200.
      simulate --capacity 1 --trace x | 2 | Give --capacity or --trace, not both; see "steadycall simulate --help".
      simulate paper dumbell | 2 | There is no scenario "dumbell". There are: dumbbell,
          simulate paper --flows 2 | 2 | --flows is for the quick case
      --threshold 50 simulate rmcat | 2 | --threshold is for the quick case
      simulate papre | 1 | There is no file papre; give paper, rmcat or a scenario.
      simulate --trace FOLDER | 1 | This is a folder, not a file.
      """)
  void aMistakeGetsOneSentence(String arguments, int code, String sentence) throws Exception {
    Outcome run = run(arguments);
    assertThat(run.code()).isEqualTo(code);
    assertThat(run.err()).hasLineCount(1).contains(sentence);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aFileInTheReportsPlaceIsLeftAlone() throws Exception {
    Files.writeString(folder.resolve("out"), "mine");
    assertThat(run("simulate").err()).contains("a file is in its place");
    assertThat(folder.resolve("out")).hasContent("mine");
  }

  @Test
  void progressIsToldEveryTwoSeconds() {
    var lines = new ArrayList<String>();
    var clock = new AtomicLong();
    var progress = new ProgressLines(lines::add, () -> clock.getAndAdd(seconds(1).nanos()));
    IntStream.rangeClosed(1, 4).forEach(step -> progress.at(2, 9, "Pause", step / 4.0));
    assertThat(lines).containsExactly("Part 2 of 9. Pause: 50%", "Part 2 of 9. Pause: 100%");
  }
}
