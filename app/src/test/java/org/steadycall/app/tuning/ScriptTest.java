package org.steadycall.app.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Sample;

class ScriptTest {
  @TempDir Path folder;

  private Script read(String text) throws IOException {
    return Script.read(Files.writeString(folder.resolve("script"), text), Tuning.USUAL);
  }

  /** Ten seconds at 50 ms, and then ten at 150. */
  private static CallLog call() {
    var log = new CallLog();
    for (int tenth = 1; tenth <= 200; tenth++) {
      log.add(
          new Sample.Builder()
              .put(Figure.TIME, tenth / 10.0)
              .put(Figure.DELAY, tenth <= 100 ? 50 : 150)
              .put(Figure.SENT, 900)
              .build(""));
    }
    return log;
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void stepsRunInOrderOfTimeHoweverTheFileWasSaved(Charset charset) throws IOException {
    Files.writeString(folder.resolve("a trace"), "10\n");
    String text =
        """
        \uFEFF# A comment.
        At 1 min: Hang up
        at 10 s: threshold = 160 ms   # and another
        at 0: link mobile trace="a trace"
        at 500 ms: β 0,2
        at 10s:profile PAPER
        """;
    Script script =
        Script.read(
            Files.writeString(folder.resolve("script"), text.replace("\n", "\r\n"), charset),
            Tuning.USUAL);

    assertThat(script.hangUpAt()).contains(seconds(60));
    assertThat(script.steps())
        .extracting(
            step ->
                step.at().toSeconds()
                    + " "
                    + ((Script.Tune) step.action())
                        .change()
                        .apply(Tuning.USUAL)
                        .changesFrom(Tuning.USUAL))
        .containsExactly(
            "0.0 [link delay=45 jitter=20 loss=0.5 queue=1000ms trace=a trace]",
            "0.5 [beta 0.2]",
            "10.0 [threshold 160]",
            "10.0 [profile paper]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "threshold 160 | Write a step such as",
        "at soon: threshold 160 | \"soon\" is not a time",
        "at 1 s: threshold 300 | The threshold, in ms, must be from 5 to 250",
        "at 1 s: thresold 80 | There is no setting \"thresold\". There are: threshold,",
        "at 1 s: gain 2 | The gain must be from 0.1 to 0.4",
        "at 1 s: min-rate 5 Mbps | The highest rate, in kbit/s, must be from 5000",
        "at 1 s: link dial-up | \"dial-up\" is no preset",
        "at 1 s: link speed=3 | A link has no \"speed\"",
        "at 1 s: link loss=200 | \"200\" is not from 0 to 100%",
        "at 1 s: link | \"\" is no preset",
        "at 31 s: threshold 80 | This comes after the script has hung up",
        "at 1 s: camera maybe | The camera must be on or off",
        "at 1 s: share | Say what to share",
        "at 9 s: hang up | The script hangs up twice",
        "expect lag <= 3 | There is no figure \"lag\"",
        "expect loss <= 3 ms | \"3 ms\" is not a share",
        "expect loss <= 3 from 9 s to 2 s | The time after \"to\" must be the later"
      })
  void aMistakeIsLaidAtItsLine(String line, String sentence) {
    assertThatThrownBy(() -> read("at 30 s: hang up\n" + line))
        .hasMessageStartingWith(folder.resolve("script") + ", line 2: " + sentence);
  }

  @Test
  void aScriptCanWorkTheSwitches() throws IOException {
    Script script =
        read(
            "at 1: mute\nat 2: Unmute\nat 3: mute off\nat 4: camera off\nat 5: share “My notes”\nat 6: share off");
    assertThat(script.steps())
        .extracting(Script.Step::action)
        .containsExactly(
            new Script.Mute(true),
            new Script.Mute(false),
            new Script.Mute(false),
            new Script.Camera(false),
            new Script.Share(Optional.of("My notes")),
            new Script.Share(Optional.empty()));
  }

  @Test
  void anEmptyScriptIsRefused() {
    assertThatThrownBy(() -> read("# nothing\n")).hasMessageEndingWith("it would test nothing.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "delay-p95 <= 100 | false | it was 150 ms",
        "delay-p95 <= 0.1 s to 10 s | true | it was 50 ms",
        "delay-mean >= 100 ms from 5 s to 15 s | true | it was 100 ms",
        "delay-p50 <= 149 from 9 | false | it was 150 ms",
        "sent-rate >= 1 Mbps | false | it was 900 kbit/s",
        "delay-p95 <= 500 to 30 s | false | the call ended too soon",
        "delay-p95 <= 500 from 30 s | false | there was nothing to measure",
        "freezes <= 0 | false | there was nothing to measure"
      })
  void aLimitIsKeptOnlyIfItWasMeasured(String limit, boolean kept, String finding)
      throws IOException {
    Limit.Verdict verdict = read("expect " + limit).limits().get(0).judge(call());
    assertThat(verdict.kept()).isEqualTo(kept);
    assertThat(verdict.line()).endsWith(finding);
  }
}
