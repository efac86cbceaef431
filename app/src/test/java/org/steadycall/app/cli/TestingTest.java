package org.steadycall.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** Scripts, the emulated link and reports, as a tester's CI would use them. */
class TestingTest {
  /** As format version 1 was first released. Every later release must read it whole. */
  private static final String VERSION_1 =
      """
      {"version":1,"t_s":1.000,"target_kbps":500.0,"sent_kbps":480.0,"received_kbps":470.0,"owd_ms":30.00,"rtt_ms":55.00,"loss":0.0000,"threshold_ms":28.00,"clock_offset_ms":0.10}
      {"version":1,"t_s":4.000,"target_kbps":900.0,"sent_kbps":880.0,"received_kbps":870.0,"owd_ms":70.00,"rtt_ms":95.00,"loss":0.0200,"threshold_ms":28.00,"clock_offset_ms":0.10}
      """;

  @TempDir Path folder;

  private Run run(Object... arguments) {
    return Run.headless(folder, "", arguments);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aScriptSteersTheCallAndAMissedLimitSetsTheExitCode() throws Exception {
    Path script =
        write(
            "script",
            """
        at 2 s: link capacity=600 delay=150
        at 2 s: threshold 200
        at 6 s: hang up
        expect received-rate <= 650 kbps from 4 s
        expect screen-delay-p50 >= 150 ms from 4 s
        expect delay-p95 <= 100 ms from 4 s
        """);
    Path stats = folder.resolve("call.jsonl");
    Run demo =
        run(
            "demo",
            "--link",
            "poor-wifi",
            "--script",
            script,
            "--stats",
            stats,
            "--junit",
            folder.resolve("junit.xml"));

    assertThat(demo.exitCode()).as(demo.err()).isEqualTo(3);
    Document junit =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("junit.xml").toFile());
    assertThat(junit.getElementsByTagName("testcase").getLength()).isEqualTo(4);
    assertThat(junit.getElementsByTagName("failure").getLength()).isOne();
    assertThat(demo.out())
        .contains("s: link poor-wifi")
        .containsPattern("Kept +received-rate <= 650 kbit/s from 4 s")
        .containsPattern("Kept +screen-delay-p50")
        .containsPattern("Missed +delay-p95 <= 100 ms from 4 s: it was \\d{3}");
    assertThat(stats)
        .content()
        .contains(
            "\"state\":\"steady\"",
            "\"limited_by\":\"delay\"",
            "\"capacity_kbps\":",
            "link capacity=600 delay=150",
            "\"inbound-rtp.freezeCount\":",
            "\"delay_price\":");

    assertThat(run("report", stats, write("old.jsonl", VERSION_1)).exitCode()).isZero();
    assertThat(folder.resolve("call-and-old.html"))
        .content(UTF_8)
        .contains(
            "A (call.jsonl",
            "B (old.jsonl",
            "Outgoing delay: one-way",
            "1. A: ",
            "Rate limited by",
            "Outgoing capacity")
        .doesNotContain("NaN", "https://");
  }

  @Test
  void aRealCallCrossesTheEmulatedLinkAndKeepsItsLimits() throws Exception {
    Run callee =
        Run.headless(
            folder.resolve("callee"),
            "",
            "listen",
            "--auto-accept",
            "--camera",
            "none",
            "--invite-file",
            folder.resolve("invite"));
    Path script =
        write(
            "script",
            "at 4 s: hang up\nexpect received-rate <= 350 from 2 s\nexpect delay-mean >= 15");
    Run caller =
        run("call", Run.linkIn(folder.resolve("invite")), "--link", "slow", "--script", script);
    assertThat(List.of(caller.exitCode(), callee.exitCode()))
        .as(caller.out() + caller.err())
        .containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, ''",
    "UTF-16LE, ''",
    "UTF-8, '{\"version\":1,\"t_s\":5.0,\"tar'",
    "UTF-8, '{\"version\":1,\"t_s\":5.'",
    "UTF-8, '{\"version\":1,'"
  })
  void anOldFileOpensWholeEvenIfItsLastLineWasCutShort(Charset charset, String tail)
      throws Exception {
    Path stats =
        Files.writeString(
            folder.resolve("old.jsonl"),
            "\uFEFF" + VERSION_1.replace("\n", "\r\n") + tail,
            charset);
    Run report = run("report", stats, "--out", folder.resolve("old.csv"));

    assertThat(report.exitCode()).as(report.err()).isZero();
    assertThat(report.out())
        .containsPattern("delay, mean +60 ms")
        .containsPattern("Outgoing loss +1.5%");
    assertThat(Files.readAllLines(folder.resolve("old.csv")))
        .hasSize(3)
        .last()
        .asString()
        .startsWith("4.000,900.0,880.0,870.0,70.00,95.00,0.0200,28.00,0.10,,");
  }

  @Test
  void aSweepMakesACallForEachThresholdAndPlotsThem() throws Exception {
    Path page = folder.resolve("sweep.html");

    Run sweep =
        Run.of(
            List.of(
                "sweep",
                "--thresholds",
                "40,200",
                "--links",
                "slow",
                "--duration",
                "3",
                "--size",
                "320x180",
                "--config-dir",
                folder.toString(),
                "--out",
                page.toString()));

    assertThat(sweep.exitCode()).as(sweep.err()).isZero();
    assertThat(sweep.err()).containsSubsequence("Call 1 of 2: threshold 40 on slow", "Call 2 of 2");
    assertThat(
            sweep
                .out()
                .lines()
                .filter(line -> line.matches(".*slow.*\\d ms.*[2-5]\\d[.\\d]* dB.*")))
        .hasSize(2);
    assertThat(page)
        .content(UTF_8)
        .contains("<svg", "PSNR", "<a href=\"sweep-calls/02-slow-200.html\"><circle")
        .doesNotContain("NaN");
    assertThat(folder.resolve("sweep-calls").toFile().list())
        .containsExactlyInAnyOrder(
            "01-slow-40.html", "01-slow-40.jsonl", "02-slow-200.html", "02-slow-200.jsonl");
  }

  @Test
  void theOtherSideReportsWhatItSeesAndHears() throws Exception {
    Run callee =
        Run.headless(
            folder.resolve("callee"),
            "",
            "listen",
            "--auto-accept",
            "--camera",
            "none",
            "--speaker",
            folder.resolve("heard.wav"),
            "--invite-file",
            folder.resolve("invite"),
            "--script",
            write(
                "theirs",
                "expect voice-delay-p50 >= 130 ms from 2 s\nexpect voice-concealed <= 50 from 2 s"));
    Path script =
        write(
            "script",
            "at 4 s: hang up\nexpect far-screen-delay-p50 >= 120 ms from 2 s\nexpect far-voice-delay-p50 >= 130 ms from 2 s\nexpect far-shown-fps >= 5 from 2 s");
    Run caller =
        run(
            "call",
            Run.linkIn(folder.resolve("invite")),
            "--mic",
            Run.tone(folder),
            "--link",
            "delay=120 direction=both",
            "--script",
            script);
    assertThat(List.of(caller.exitCode(), callee.exitCode()))
        .as(caller.out() + callee.out())
        .containsOnly(0);
    assertThat(caller.out())
        .containsPattern("Outgoing +screen delay \\d+.* voice delay \\d+")
        .doesNotContain("Incoming");
  }

  @Test
  void savedStatisticsAreCheckedAgainstAScriptsLimits() throws Exception {
    Path stats = write("old.jsonl", VERSION_1);
    assertThat(
            run("report", stats, "--script", write("kept", "expect delay-mean <= 61")).exitCode())
        .isZero();
    Run missed =
        run(
            "report",
            stats,
            "--script",
            write("missed", "expect delay-mean <= 59"),
            "--junit",
            folder.resolve("junit.xml"));
    assertThat(missed.exitCode()).isEqualTo(3);
    assertThat(missed.out()).containsPattern("Missed +delay-mean <= 59 ms: it was 60 ms");
    assertThat(folder.resolve("junit.xml")).content(UTF_8).contains("failures=\"1\"");
  }

  @Test
  void aMistakeInAScriptIsAMistakeOnTheCommandLine() throws Exception {
    Path script = write("script", "at 1 s: thresold 80");
    for (Run run :
        List.of(
            run("demo", "--script", script),
            run("report", write("old.jsonl", VERSION_1), "--script", script))) {
      assertThat(run.exitCode()).isEqualTo(2);
      assertThat(run.err()).hasLineCount(1).contains("line 1: There is no setting \"thresold\"");
    }
  }

  @Test
  void aLineOfNoEndIsRefusedAtItsLimit() throws Exception {
    Run report = run("report", write("long.jsonl", VERSION_1 + "x".repeat(2 << 20)));

    assertThat(report.exitCode()).isOne();
    assertThat(report.err()).contains("line 3", "characters long");
  }

  @Test
  void callsInOneFileAreLaidEndToEnd() throws Exception {
    Run report = run("report", write("two.jsonl", VERSION_1.repeat(2)));
    assertThat(report.exitCode()).isZero();
    assertThat(report.out()).containsPattern("Length +8.0 s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | holds no statistics",
        "hello | no quotes around it",
        "{\"t_s\":1}\\n{oops}\\n{\"t_s\":2} | line 2: This is not",
        "{\"t_s\":\"soon\"} | is not a number",
        "[1] | line 1: This is not"
      })
  void whatIsNotStatisticsIsNamed(String text, String sentence) throws Exception {
    Run report = run("report", write("bad.jsonl", text.replace("\\n", "\n")));
    assertThat(report.exitCode()).isOne();
    assertThat(report.err()).contains("bad.jsonl", sentence);
  }

  @Test
  void noInputIsWrittenOver() throws Exception {
    Path stats = write("old.jsonl", VERSION_1);
    Path script = write("script", "at 1 s: hang up");
    assertThat(run("report", stats, "--out", stats).exitCode()).isOne();
    assertThat(run("demo", "--script", script, "--stats", script).exitCode()).isOne();
    assertThat(stats).hasContent(VERSION_1);
    assertThat(script).hasContent("at 1 s: hang up");
  }
}
