package org.steadycall.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.file.Path;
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
import org.steadycall.app.stats.Plot;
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
        () -> ui.robot.lookup(".graph .mark").queryAll().size() >= 3 * Plot.ALL.size());
    ui.awaitText("#a-and-b", "A is threshold");
    ui.awaitText("#controller-state", "Steady");
    ui.awaitText("#limited-by", "Delay");
    ui.await("#capacity", Label.class, shown -> shown.getText().matches("[6-9][0-9]{2} kbit/s"));
    ui.awaitText("#address", "127.0.0.1:");
    awaitMillis("#screen-delay", 40, 400);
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
