package org.steadycall.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.testfx.util.WaitForAsyncUtils.asyncFx;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;
import org.steadycall.app.cli.Run;
import org.steadycall.app.desktop.Launch;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Contacts;
import org.steadycall.congestion.Threshold;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/** The real window, in a real call with a headless peer. */
class WindowTest extends InWindow {

  @Test
  void aCallIsDeclinedAcceptedAndEnded() throws Exception {
    ui.awaitPicture("#preview");
    ui.click("#copy");
    assertThat(asyncFx(() -> Clipboard.getSystemClipboard().getString()).get())
        .isEqualTo(ui.link());

    Run declined = ui.caller();
    ui.click("#decline");
    assertThat(declined.exitCode()).isOne();

    Run caller = ui.caller();
    ui.click("#accept");
    ui.awaitPicture("#remote");
    ui.awaitText("#timer", "0:01");
    ui.await("#call-buttons", Node.class, buttons -> buttons.getOpacity() == 0);

    Run second = ui.caller();
    ui.click("#decline");
    assertThat(second.exitCode()).isOne();
    assertThat(second.err()).contains("declined");

    ui.click("#hang-up");
    assertThat(caller.exitCode()).as(caller.err()).isZero();
    ui.awaitText("#banner", "You hung up.");
  }

  @Test
  void aPastedLinkIsCheckedCalledAndKeptWithItsContact() throws Exception {
    ui.enter("#their-link", "hello");
    ui.awaitText("#link-error", "That is not a Steadycall link");
    ui.await("#own-link", TextField.class, link -> !link.getText().isEmpty());
    ui.enter("#their-link", ui.link());
    ui.awaitText("#link-error", "That is your own link");

    Run callee =
        Run.headless(
            folder.resolve("peer"),
            "",
            "listen",
            "--auto-accept",
            "--duration",
            3,
            "--name",
            "Desk",
            "--invite-file",
            folder.resolve("theirs"));
    ui.enter("#their-link", Run.linkIn(folder.resolve("theirs")));
    ui.awaitPicture("#remote");
    assertThat(callee.exitCode()).as(callee.err()).isZero();
    ui.awaitText("#banner", "The other side hung up.");

    ui.awaitText("#contacts .label", "Desk");
    ui.press("#call-again");
    ui.awaitText("#banner", "\"Desk\" cannot be reached just now");
    ui.choose("#contact-menu", "Rename");
    ui.enter("#answer", "Office");
    ui.awaitText("#contacts .label", "Office");
    ui.choose("#contact-menu", "Block");
    ui.awaitText("#contacts .label", "Blocked");
    ui.choose("#contact-menu", "Remove");
    ui.press("#allow");
    ui.await("the contact to go", () -> new ConfigFolder(folder).contacts().recent().isEmpty());
  }

  @Test
  void aClickedLinkIsCalledOnlyOnTheUsersWordAndClosingACallAsksFirst() throws Exception {
    Run callee =
        Run.headless(
            folder.resolve("peer"),
            "",
            "listen",
            "--auto-accept",
            "--invite-file",
            folder.resolve("theirs"));
    ui.window.onLaunch(new Launch(Launch.Action.OFFER, Run.linkIn(folder.resolve("theirs"))));
    ui.awaitText(".prompt-card .label", "Call this link?");
    ui.press("#allow");
    ui.awaitPicture("#remote");
    ui.robot.interact(
        () -> ui.stage.fireEvent(new WindowEvent(ui.stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
    ui.awaitText(".prompt-card .label", "Hang up and close");
    assertThat(ui.window.closed()).isNotDone();
    ui.press("#allow");
    assertThat(callee.exitCode()).isZero();
    ui.window.closed().get();
  }

  @Test
  void theKeyboardAloneTakesMutesAndEndsACall() throws Exception {
    Run caller = ui.caller();
    ui.tabToAndPress("accept");
    ui.awaitPicture("#remote");
    ui.robot.push(KeyCode.SHORTCUT, KeyCode.D);
    ui.await("the mute to be told", () -> caller.out().contains("is muted."));

    ui.robot.push(KeyCode.SHORTCUT, KeyCode.COMMA);
    ui.tabToAndPress("delay-automatic");
    ui.robot.push(KeyCode.RIGHT);
    ui.await(
        "the choice to be saved",
        () -> ui.saved().threshold().equals(Threshold.of(Threshold.LOWEST)));
    ui.robot.push(KeyCode.ESCAPE);

    ui.tabToAndPress("hang-up");
    assertThat(caller.exitCode()).as(caller.err()).isZero();
  }

  @Test
  void everyControlHasAName() throws Exception {
    var controls = new HashSet<Control>();
    for (String button :
        List.of("#open-settings", "#open-tester", "#test-call", "#share", "#share-0", "#hang-up")) {
      ui.await(button, Node.class, Node::isFocusTraversable);
      ui.robot.interact(() -> ui.stage.getScene().getRoot().applyCss());
      ui.robot.interact(
          () ->
              controls.addAll(
                  ui.robot
                      .lookup((Node node) -> node instanceof Control && node.isFocusTraversable())
                      .queryAllAs(Control.class)));
      ui.press(button);
    }
    assertThat(controls)
        .hasSizeGreaterThan(40)
        .allSatisfy(
            control ->
                assertThat(
                        control.getAccessibleText() == null && control instanceof Labeled named
                            ? named.getText()
                            : control.getAccessibleText())
                    .as(control.toString())
                    .isNotBlank());
  }

  @Test
  void theHomeScreenHearsTheMicrophoneAndItsCodeScansAsTheLink() throws Exception {
    ui.await("#mic-meter .bar:lit", Node.class, Node::isVisible);
    ui.robot.interact(() -> ui.find("#show-link", TitledPane.class).setExpanded(true));
    ui.await("#qr-code", Region.class, code -> code.getWidth() > 100);
    BufferedImage photo = ui.photograph(ui.find("#qr-code", Node.class));
    int width = photo.getWidth();
    var seen =
        new RGBLuminanceSource(
                width,
                photo.getHeight(),
                photo.getRGB(
                    4,
                    4,
                    width - 8,
                    photo.getHeight() - 8,
                    new int[width * photo.getHeight()],
                    0,
                    width))
            .crop(0, 0, width - 8, photo.getHeight() - 8);
    assertThat(
            new QRCodeReader()
                .decode(
                    new BinaryBitmap(new HybridBinarizer(seen)),
                    Map.of(DecodeHintType.PURE_BARCODE, true))
                .getText())
        .isEqualTo(ui.link());
  }

  @Test
  void aWarningIsNotLostUnderLaterNews() throws Exception {
    ui.window.onEvent(new PhoneEvent.Trouble(new Notice.Quoted("The settings are broken.")));
    ui.window.onEvent(new PhoneEvent.Remark(new Notice.Quoted("No camera was found.")));
    ui.awaitText("#banner", "No camera was found.");
    ui.awaitText(".banner:warning #banner", "The settings are broken.");
  }

  @Test
  void aNewLinkRevokesTheOldOnTheUsersWord() throws Exception {
    String old = ui.link();
    ui.click("#renew");
    ui.press("#refuse");
    assertThat(ui.link()).isEqualTo(old);
    ui.click("#renew");
    ui.press("#allow");
    ui.await(
        "#own-link",
        TextField.class,
        link -> !link.getText().isEmpty() && !link.getText().equals(old));
    Run caller = Run.headless(folder.resolve("peer"), "", "call", old);
    assertThat(caller.exitCode()).isOne();
    assertThat(caller.err()).contains("no longer valid");
  }

  @Test
  void aChangedKeyIsWarnedOfUntilTheCodesAreCompared() throws Exception {
    var peer =
        new Peer(
            Optional.of("Peer"), new ConfigFolder(folder.resolve("peer")).identity().fingerprint());
    Contacts contacts = new ConfigFolder(folder).contacts();
    contacts.remember(new Peer(peer.name(), Fingerprint.of(new byte[0])), contact -> contact);

    Run caller = ui.caller("--name", "Peer");
    ui.awaitText(".prompt-card .label", "The key of \"Peer\" has changed");
    ui.click("#accept");
    ui.await("#safety-code", Label.class, code -> caller.out().contains(": " + code.getText()));
    ui.click("#resume");
    ui.awaitPicture("#remote");
    assertThat(contacts.hasChangedKey(peer)).isTrue();

    ui.click("#confirm-key");
    ui.await("the key to be kept", () -> !contacts.hasChangedKey(peer));
    ui.click("#hang-up");
    assertThat(caller.exitCode()).as(caller.err()).isZero();
  }

  @Test
  void noOutsideServerIsUsedUnaskedAndTheQuestionComesOnce() throws Exception {
    try (var broker = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
      ui.enter(
          "#their-link",
          "steadycall://meet?broker=ws://127.0.0.1:"
              + broker.getLocalPort()
              + "#"
              + "A".repeat(22)
              + "."
              + "A".repeat(43));
      ui.press("#refuse");
      broker.setSoTimeout(500);
      assertThatThrownBy(broker::accept).isInstanceOf(SocketTimeoutException.class);

      ui.press("#call");
      ui.press("#allow");
      broker.setSoTimeout(0);
      broker.accept().close();
      ui.press("#cancel");

      ui.press("#call");
      ui.press("#cancel");
      ui.await("the answer to be saved", () -> ui.saved().internet().agreed());
    }
  }

  @Test
  void withPushToTalkTheMicrophoneIsOnOnlyWhileSpaceIsHeld() throws Exception {
    Run caller = ui.caller();
    ui.click("#accept");
    ui.awaitPicture("#remote");

    ui.more("Push to talk");
    ui.await("the mute", () -> caller.out().strip().endsWith("is muted."));
    // The microphone is a tone, which counts as speech.
    ui.awaitText("#muted", "They cannot hear you. Hold Space");
    ui.robot.press(KeyCode.SPACE);
    ui.await("the voice", () -> caller.out().strip().endsWith("can be heard."));
    ui.robot.release(KeyCode.SPACE);
    ui.await("the mute again", () -> caller.out().strip().endsWith("is muted."));

    ui.press("#hang-up");
    assertThat(caller.exitCode()).as(caller.err()).isZero();
  }

  @Test
  void eachSideSeesTheOthersState() throws Exception {
    Run caller = ui.caller("--camera", "none");
    ui.click("#accept");
    ui.awaitText("#cover", "The other side's camera is off.");
    ui.await("#peer-muted", Label.class, Label::isVisible);
    for (String[] step :
        new String[][] {
          {"#mute", "is muted."},
          {"#camera-off", "camera is off."},
          {"#share #share-0", "is sharing a screen."},
          {"#share", "camera is off."},
          {"#camera-off", "camera is on."},
          {"#mute", "can be heard."}
        }) {
      for (String button : step[0].split(" ", -1)) {
        ui.press(button);
      }
      ui.await(step[1], () -> caller.out().strip().endsWith(step[1]));
    }
    ui.click("#hang-up");
    assertThat(caller.exitCode()).as(caller.err()).isZero();
  }
}
