package org.steadycall.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.steadycall.app.cli.Run;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Plot;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.stats.StatsReader;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.stats.report.CallReport;
import org.steadycall.app.stats.report.Export;
import org.steadycall.congestion.Threshold;

/** The tester's pane, beside a test call. */
class TesterPaneTest {
  @TempDir Path folder;
  private OpenWindow ui;

  @BeforeEach
  void open() throws Exception {
    ui = new OpenWindow(folder);
    ui.robot.push(KeyCode.F12);
    ui.await("#tester", Node.class, Node::isVisible);
  }

  @AfterEach
  void close() {
    ui.close();
  }

  private void awaitMillis(String query, int least, int most) throws Exception {
    ui.await(
        query,
        Label.class,
        shown ->
            IntStream.rangeClosed(least, most)
                .anyMatch(value -> shown.getText().equals(value + " ms")));
  }

  @Test
  void oneKeySwapsTheThresholdAndTheMeasuredDelayFollows() throws Exception {
    ui.choose("#preset", "Home broadband");
    ui.enter("#link-capacity", "800");
    ui.awaitText("#emulated", "Emulated link: your own");
    ui.enter("#threshold-b", "200");
    ui.press("#test-call");
    ui.awaitPicture("#remote");

    // The law's equilibrium is about a third over each threshold on so slow a link.
    ui.robot.push(KeyCode.F8);
    ui.awaitText("#in-force", "60 ms");
    awaitMillis("#delay", 50, 110);
    ui.robot.push(KeyCode.F8);
    ui.awaitText("#in-force", "200 ms");
    awaitMillis("#delay", 190, 300);
    ui.awaitText("#stretches .label", "threshold 200");

    ui.robot.push(KeyCode.F8);
    awaitMillis("#delay", 30, 110);

    ui.await(
        "three marks on each chart",
        () -> ui.robot.lookup(".graph .mark").queryAll().size() >= 3 * Plot.LIVE.size());
    ui.await("#a-and-b", Label.class, verdict -> verdict.getText().contains("A (threshold"));
    ui.awaitText("#controller-state", "Steady");
    ui.awaitText("#limited-by", "Delay");
    ui.await("#capacity", Label.class, shown -> shown.getText().matches("[6-9][0-9]{2} kbit/s"));
    ui.awaitText("#address", "127.0.0.1:");
    ui.await("#far-screen-delay-p50", Label.class, shown -> shown.getText().matches("\\d{2,3}"));
    ui.press("#open-settings");
    ui.awaitText("#threshold-in-force", "The threshold in force is 60 ms");
    ui.press("#to-tester");
    ui.await("#tester", Node.class, Node::isVisible);
  }

  @Test
  void changesThatAreSavedAsAScriptHappenAgainAtTheSameTimes() throws Exception {
    ui.press("#test-call");
    ui.awaitPicture("#remote");
    // Changes that come close together, or close to the start, are told as one.
    Thread.sleep(400);
    ui.slide("#h", 30);
    Thread.sleep(400);
    ui.press("#mute");
    Thread.sleep(400);
    ui.choose("#preset", "Mobile");
    Thread.sleep(400);
    ui.press("#camera-off");
    Thread.sleep(1500);
    ui.press("#hang-up");
    ui.awaitText("#banner", "You hung up");
    Stretch byHand = ui.window.lastCall().whole();
    Path script = folder.resolve("replay.txt");
    Export.SCRIPT.save(
        List.of(new CallReport.Named("", byHand)), new OutputFile(script, earlier -> {}));

    Path stats = folder.resolve("replay.jsonl");
    Run replay =
        Run.headless(folder.resolve("replay"), "", "demo", "--script", script, "--stats", stats);
    assertThat(replay.exitCode()).as(replay.err()).isZero();
    List<Sample> made = byHand.changes();
    List<Sample> again = StatsReader.read(stats).whole().changes();
    assertThat(again)
        .extracting(Sample::change)
        .containsExactly("link home", "h 30", "mute on", "link mobile", "camera off");
    assertThat(made)
        .extracting(Sample::change)
        .isEqualTo(again.stream().map(Sample::change).toList());
    for (int i = 1; i < made.size(); i++) {
      assertThat(timeOf(again.get(i))).isCloseTo(timeOf(made.get(i)), within(0.2));
    }
  }

  private static double timeOf(Sample change) {
    return change.seconds() - change.get(Figure.CHANGE_AGE);
  }

  @Test
  void aHeldKeyActsOnce() throws Exception {
    var press = new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.F12, false, false, false, false);
    for (int repeats = 0; repeats < 3; repeats++) {
      ui.robot.interact(() -> ui.stage.getScene().getRoot().fireEvent(press));
      assertThat(ui.robot.lookup("#tester").queryAll()).isEmpty();
    }
    ui.robot.interact(
        () ->
            ui.stage
                .getScene()
                .getRoot()
                .fireEvent(press.copyFor(null, null, KeyEvent.KEY_RELEASED)));
    ui.robot.push(KeyCode.F12);
    ui.await("#tester", Node.class, Node::isVisible);
  }

  @Test
  void valuesThatCannotSettleAreWarnedOfUntilTheyAreReset() throws Exception {
    ui.await("#h", Node.class, Node::isVisible);
    ui.slide("#threshold", 80);
    ui.slide("#h", 50);
    ui.slide("#beta", 0.05);
    ui.awaitText("#caution", "Unstable under 1000 kbit/s");
    ui.await(
        "the threshold to be saved", () -> ui.saved().threshold().equals(Threshold.of(millis(80))));

    ui.press("#reset");
    ui.await("#caution", Label.class, caution -> !caution.isVisible());
    ui.await("#h", Slider.class, slider -> slider.getValue() == 20);
    ui.await("the threshold to be saved", () -> ui.saved().threshold().equals(Threshold.auto()));
  }

  @Test
  void aBadValueIsRefusedBesideItsField() throws Exception {
    ui.enter("#min-rate", "9000");
    ui.awaitText("#min-rate-error", "The highest rate, in kbit/s, must be from 9000");
    ui.choose("#preset", "Mobile");
    ui.awaitText("#preset", "Mobile");
    ui.enter("#link-trace", folder.resolve("absent").toString());
    ui.awaitText("#link-trace-error", folder.resolve("absent") + ": There is no such file.");
    ui.awaitText("#emulated", "Emulated link: Mobile");
  }

  @Test
  void aTestCallsLinkStaysOutOfTheNextCall() throws Exception {
    ui.press("#test-call");
    ui.awaitPicture("#remote");
    ui.awaitText("#emulated", "Emulated link: Home broadband");
    ui.press("#hang-up");
    ui.awaitText("#preset", "Off");
  }
}
