package org.steadycall.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TitledPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;
import org.steadycall.app.cli.Run;

/** What a tutor does in the window beside talking. */
class LessonTest extends InWindow {

  @Test
  void messagesAreMarkedReadAnsweredAndThereAfterTheCall() throws Exception {
    Path sheet = Files.writeString(folder.resolve("answers.txt"), "42");
    Run pupil =
        ui.caller(
            "--name", "Pupil", "--say", "<b>See</b> (https://example.org/a).", "--send", sheet);
    ui.press("#accept");
    ui.awaitText("#unread", "2 unread messages");
    ui.press("#open-messages");
    ui.await(".address", Text.class, address -> address.getText().equals("https://example.org/a"));
    ui.await(".message-text Text", Text.class, text -> text.getText().equals("<b>See</b> ("));
    ui.await("#unread", Node.class, badge -> !badge.isVisible());
    ui.press("#decline-file");
    ui.awaitText(".file-status", "It was declined.");

    ui.robot.interact(() -> ui.find("#message", TextArea.class).setText("x".repeat(4001)));
    ui.press("#send");
    ui.awaitText("#message-error", "A message has at most 4000");
    ui.robot.interact(() -> ui.find("#message", TextArea.class).setText("Page 4"));
    ui.click("#message");
    ui.robot.push(KeyCode.ENTER);
    ui.await(".own .message-text Text", Text.class, text -> text.getText().equals("Page 4"));
    ui.robot.push(KeyCode.ESCAPE);
    ui.await("the pane to close", () -> ui.robot.lookup("#messages").tryQuery().isEmpty());

    ui.press("#hang-up");
    assertThat(pupil.exitCode()).as(pupil.err()).isZero();
    assertThat(pupil.out()).contains(": Page 4");
    ui.press("#last-messages");
    ui.await("#send", Node.class, Node::isDisabled);
    ui.await(".address", Node.class, Node::isVisible);
  }

  @Test
  void whileSharingASmallWindowHasTheOtherPersonAndTheWayToStop() throws Exception {
    Run pupil = ui.caller();
    ui.press("#accept");
    ui.awaitPicture("#remote");
    ui.press("#share");
    ui.press("#share-0");
    ui.awaitText("#floating-sharing", "You are sharing");
    ui.awaitPicture("#floating-remote");
    var floating = (Stage) ui.find("#floating-stop", Node.class).getScene().getWindow();
    assertThat(floating.isAlwaysOnTop()).isTrue();
    ui.press("#floating-mute");
    ui.awaitText("#muted", "You are muted");
    ui.press("#floating-stop");
    ui.await("the small window to go", () -> !floating.isShowing());
    ui.press("#hang-up");
    assertThat(pupil.exitCode()).as(pupil.err()).isZero();
  }

  @Test
  void doNotDisturbTellsACallerAndListsThemAsMissed() throws Exception {
    ui.press("#do-not-disturb");
    ui.awaitText("#not-ringing", "Do not disturb is on");
    Run caller = ui.caller("--name", "Pupil");
    assertThat(caller.exitCode()).isOne();
    assertThat(caller.err()).contains("does not want to be disturbed");
    ui.awaitText("#missed-calls .label", "\"Pupil\"");
    ui.await("it to be saved", () -> ui.saved().preferences().doNotDisturb());
    ui.press("#do-not-disturb");
    ui.await("#not-ringing", Node.class, note -> !note.isVisible());
    Run again = ui.caller();
    ui.press("#decline");
    assertThat(again.exitCode()).isOne();
    assertThat(again.err()).contains("declined");
  }

  @Test
  void theSettingsHaveTheVersionAndTheLicences() throws Exception {
    ui.press("#open-settings");
    ui.awaitText("#version", "Steadycall ");
    ui.robot.interact(() -> ui.find("#licences", TitledPane.class).setExpanded(true));
    ui.await("#licences .label", Label.class, text -> text.getText().contains("The Netty Project"));
  }

  @Test
  void aRingDuringACallIsAddedAndAClickMakesSomeoneLarge() throws Exception {
    Run pupil = ui.caller("--name", "Pupil");
    ui.press("#accept");
    ui.awaitPicture("#remote");
    Run parent = ui.callerAt("parent", "--name", "Parent", "--say", "Hello");
    ui.await("#end-and-answer", Node.class, Node::isVisible);
    ui.press("#add");
    ui.awaitPicture("#remote-2");
    ui.awaitText("#remote-2-name", "Parent");

    ui.press("#remote-2-name");
    ui.await(
        "#remote-2",
        Region.class,
        view -> view.getWidth() > 3 * ui.find("#remote", Region.class).getWidth());
    ui.more("Tester's pane (F12)");
    ui.press("#watch-2");
    ui.await("#watch-2", ToggleButton.class, ToggleButton::isSelected);

    ui.press("#hang-up");
    ui.await(
        "the two to go on",
        () -> pupil.out().contains(" has left.") && parent.out().contains(" has left."));
    assertThat(pupil.out()).contains("Connected with Parent.", "Parent: Hello");
    pupil.stop();
    assertThat(parent.exitCode()).as(parent.err()).isZero();
  }
}
