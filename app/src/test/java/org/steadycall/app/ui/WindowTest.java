package org.steadycall.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.testfx.util.WaitForAsyncUtils.asyncFx;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javafx.stage.Stage;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.steadycall.app.call.Phone;
import org.steadycall.app.call.PhoneOptions;
import org.steadycall.app.call.Plan;
import org.steadycall.app.cli.Run;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Contacts;
import org.steadycall.app.settings.Settings;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.testfx.api.FxRobot;

/** The real window, in a real call with a headless peer. */
class WindowTest {
  @TempDir Path folder;
  private final FxRobot robot = new FxRobot();
  private Window window;
  private Phone phone;

  @BeforeAll
  static void startJavaFx() {
    Desktop.startToolkit();
    Platform.setImplicitExit(false);
  }

  @BeforeEach
  void open() throws Exception {
    var config = new ConfigFolder(folder);
    var listen = new Plan.Listen(0, false, Optional.of(folder.resolve("invite")));
    var options =
        new PhoneOptions(
            config.identity(),
            config.contacts(),
            Optional.empty(),
            Optional.of(InetAddress.getLoopbackAddress()),
            new PictureSize(320, 180),
            new PictureSize(320, 180),
            TimeDelta.ZERO,
            Optional.empty(),
            Optional.empty(),
            Optional.empty());
    var plan =
        new Plan(
            listen,
            options,
            Parameters.defaults(),
            Settings.DEFAULTS
                .withCamera(Optional.of("pattern"))
                .withMicrophone(Optional.of(Run.tone(folder).toString()))
                .withSpeaker(Optional.of("none")));
    window = asyncFx(() -> new Window(new Stage(), plan, listen, config)).get();
    phone = plan.newPhone(window);
    window.connect(phone);
  }

  @AfterEach
  void close() {
    phone.close();
    window.close();
  }

  private <T extends Node> T find(String query, Class<T> type) {
    return robot.lookup(query).queryAs(type);
  }

  private void await(String what, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !asyncFx(condition).get(); tries++) {
      assertThat(tries).as("waiting for " + what).isLessThan(1200);
      Thread.sleep(50);
    }
  }

  /** Waits for a node to be as wanted. One that is not on the screen yet is not. */
  private <T extends Node> void await(String query, Class<T> type, Predicate<T> wanted)
      throws Exception {
    await(query, () -> robot.lookup(query).queryAllAs(type).stream().anyMatch(wanted));
  }

  private void awaitText(String query, String start) throws Exception {
    await(query, Label.class, label -> label.getText().startsWith(start));
  }

  private void awaitPicture(String view) throws Exception {
    await(view + " .image-view", ImageView.class, image -> image.getImage() != null);
  }

  private void press(String query) throws Exception {
    await(query, ButtonBase.class, button -> !button.isDisabled());
    robot.interact(() -> find(query, ButtonBase.class).fire());
  }

  private void paste(String link) {
    robot.interact(() -> find("#their-link", TextField.class).setText(link));
  }

  @Test
  void aCallIsDeclinedAcceptedSteeredAndEnded() throws Exception {
    awaitPicture("#preview");
    press("#copy");
    String link = asyncFx(() -> Clipboard.getSystemClipboard().getString()).get();
    assertThat(link).isEqualTo(Run.linkIn(folder.resolve("invite")));

    Run declined = Run.headless(folder.resolve("peer"), "", "call", link);
    press("#decline");
    assertThat(declined.exitCode()).isOne();

    Run caller = Run.headless(folder.resolve("peer"), "", "call", link);
    press("#accept");
    awaitPicture("#remote");
    robot.interact(() -> find("#threshold", Slider.class).setValue(160));
    awaitText("#in-force", "160 ms");
    await(
        "the setting to be saved",
        () -> new ConfigFolder(folder).settings().threshold().equals(Threshold.of(millis(160))));

    Run second = Run.headless(folder.resolve("peer"), "", "call", link);
    assertThat(second.exitCode()).isOne();
    assertThat(second.err()).contains("in another call");

    press("#hang-up");
    assertThat(caller.exitCode()).as(caller.err()).isZero();
    awaitText("#banner", "You hung up.");
  }

  @Test
  void aNewLinkRevokesTheOld() throws Exception {
    String old = Run.linkIn(folder.resolve("invite"));
    press("#renew");
    await(
        "#own-link",
        TextField.class,
        link ->
            !link.getText().isEmpty()
                && !link.getText().equals(old)
                && !old.equals(contentOf("invite")));
    Run caller = Run.headless(folder.resolve("peer"), "", "call", old);
    assertThat(caller.exitCode()).isOne();
    assertThat(caller.err()).contains("no longer valid");
  }

  private String contentOf(String file) {
    return Assertions.contentOf(folder.resolve(file).toFile()).strip();
  }

  @Test
  void aChangedKeyIsWarnedOfUntilTheCodesAreCompared() throws Exception {
    var peer =
        new Peer(
            Optional.of("Peer"), new ConfigFolder(folder.resolve("peer")).identity().fingerprint());
    Contacts contacts = new ConfigFolder(folder).contacts();
    contacts.remember(new Peer(peer.name(), Fingerprint.of(new byte[0])));
    Run caller =
        Run.headless(
            folder.resolve("peer"),
            "",
            "call",
            Run.linkIn(folder.resolve("invite")),
            "--name",
            "Peer");
    awaitText(".prompt-card .label", "The key of \"Peer\" has changed");
    press("#accept");
    await("#doubt", Node.class, Node::isVisible);
    await(
        "#safety-code",
        Label.class,
        code -> caller.out().contains(code.getText().replaceAll("\\D*code ", ": ")));
    assertThat(contacts.hasChangedKey(peer)).isTrue();
    press("#confirm-key");
    await("the key to be kept", () -> !contacts.hasChangedKey(peer));
    press("#hang-up");
    assertThat(caller.exitCode()).as(caller.err()).isZero();
  }

  @Test
  void noOutsideServerIsUsedUnaskedAndTheQuestionComesOnce() throws Exception {
    try (var broker = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
      paste(
          "steadycall://meet?broker=ws://127.0.0.1:"
              + broker.getLocalPort()
              + "#"
              + "A".repeat(22)
              + "."
              + "A".repeat(43));
      press("#call");
      press("#refuse");
      broker.setSoTimeout(500);
      assertThatThrownBy(broker::accept).isInstanceOf(SocketTimeoutException.class);
      press("#call");
      press("#allow");
      broker.setSoTimeout(0);
      broker.accept().close();
      press("#cancel");
      press("#call");
      press("#cancel");
      await(
          "the answer to be saved", () -> new ConfigFolder(folder).settings().internet().agreed());
    }
  }

  @Test
  void eachSideSeesTheOthersState() throws Exception {
    Run caller =
        Run.headless(
            folder.resolve("peer"),
            "",
            "call",
            Run.linkIn(folder.resolve("invite")),
            "--camera",
            "none");
    press("#accept");
    awaitText("#cover", "The other side's camera is off.");
    await("#peer-muted", Label.class, Label::isVisible);

    for (String[] step :
        new String[][] {
          {"#mute", "is muted."},
          {"#camera-off", "camera is off."},
          {"#share", "is sharing a screen."},
          {"#share", "camera is off."},
          {"#camera-off", "camera is on."},
          {"#mute", "can be heard."}
        }) {
      press(step[0]);
      await(step[1], () -> caller.out().strip().endsWith(step[1]));
    }
    press("#hang-up");
    assertThat(caller.exitCode()).as(caller.err()).isZero();
  }

  @Test
  void aPastedLinkIsCheckedAndCalled() throws Exception {
    paste("hello");
    press("#call");
    awaitText("#link-error", "That is not a Steadycall link");

    Run callee =
        Run.headless(
            folder.resolve("peer"),
            "",
            "listen",
            "--auto-accept",
            "--duration",
            4,
            "--invite-file",
            folder.resolve("theirs"));
    paste(Run.linkIn(folder.resolve("theirs")));
    press("#call");
    awaitPicture("#remote");
    assertThat(callee.exitCode()).as(callee.err()).isZero();
    awaitText("#banner", "The other side hung up.");

    press("#call");
    awaitText("#banner", "Nobody is waiting for a call");
  }
}
