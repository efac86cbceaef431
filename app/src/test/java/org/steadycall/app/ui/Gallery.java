package org.steadycall.app.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TitledPane;
import javafx.scene.input.KeyCode;
import javafx.stage.WindowEvent;
import javax.imageio.ImageIO;
import org.steadycall.app.cli.Run;
import org.steadycall.app.desktop.Launch;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.MissedCalls;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.events.ServerTrouble;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.BrokerLink;

/**
 * Photographs every screen and error state, in both themes and two sizes, for a person to look at:
 * {@code Gallery FOLDER CAMERA}. Calls are real; what cannot be had on loopback is told to the
 * window.
 */
public final class Gallery {
  private static final List<PictureSize> SIZES =
      List.of(new PictureSize(1240, 760), new PictureSize(380, 560));

  private final OpenWindow ui;
  private final Path out;
  private int taken;

  private Gallery(OpenWindow ui, Path out) {
    this.ui = ui;
    this.out = out;
  }

  public static void main(String[] arguments) throws Exception {
    Path config = Files.createTempDirectory("gallery");
    try (var ui =
        new OpenWindow(
            config,
            new PictureSize(960, 540),
            settings ->
                settings
                    .withCamera(Optional.of(arguments[1]))
                    .withPreferences(WindowPreferences.USUAL))) {
      var gallery = new Gallery(ui, Files.createDirectories(Path.of(arguments[0])));
      gallery.home(config);
      gallery.call();
      gallery.group();
      gallery.tester();
    } finally {
      Platform.exit();
    }
  }

  private void home(Path config) throws Exception {
    ui.awaitPicture("#preview");
    ui.link();
    take("welcome");
    ui.enter("#welcome-name", "Reception");
    ui.press("#welcome-no");
    take("home");
    ui.press("#internet-link");
    take("reachable");
    ui.press("#refuse");
    contacts();
    ui.enter("#their-link", "hello");
    tell(
        new PhoneEvent.Impaired(
            PhoneEvent.Part.CAMERA,
            new Notice.Quoted(
                "The camera \"HD Webcam\" is in use by another program; close that program and try again."),
            false));
    take("home-errors");
    tell(new PhoneEvent.Restored(PhoneEvent.Part.CAMERA, true));
    tell(
        new PhoneEvent.CameraReady(
            Optional.of(new org.steadycall.media.camera.Source.TestPattern())));
    ui.enter(
        "#their-link",
        "steadycall://meet?broker=ws://127.0.0.1:9#" + "A".repeat(22) + "." + "A".repeat(43));
    take("consent");
    ui.press("#refuse");
    ui.enter("#their-link", "");
    ui.press("#open-settings");
    take("settings");
    ui.robot.interact(() -> ui.find("#keys", TitledPane.class).setExpanded(true));
    ui.robot.interact(() -> ui.find("#settings .scroll-pane", ScrollPane.class).setVvalue(1));
    take("help");
    ui.press("#do-not-disturb");
    ui.press("#close-settings");
    take("do-not-disturb");
    ui.press("#do-not-disturb");
    tell(new PhoneEvent.Connecting("Ringing…"));
    take("calling");
    new ConfigFolder(config)
        .contacts()
        .remember(
            new Peer(Optional.of("Front desk"), Fingerprint.of(new byte[0])), contact -> contact);
  }

  private void contacts() throws Exception {
    var link =
        new BrokerLink(
            Optional.empty(),
            BrokerAddress.parseAll("wss://a.example"),
            "A".repeat(22),
            Fingerprint.of(new byte[0]));
    List<Contact> contacts =
        Stream.of("Front desk", "Workshop", "Sales")
            .map(name -> new Peer(Optional.of(name), Fingerprint.of(name.getBytes(UTF_8))))
            .map(
                peer ->
                    Contact.of(peer)
                        .afterCall(peer, Instant.now())
                        .withLink(Optional.of(link))
                        .withBlocked(peer.name().orElseThrow().equals("Sales")))
            .toList();
    tell(
        new PhoneEvent.Listed(
            contacts,
            List.of(
                new MissedCalls.Missed(contacts.get(1).peer(), Instant.now()),
                new MissedCalls.Missed(
                    new Peer(Optional.of("New pupil"), link.fingerprint()),
                    Instant.now(),
                    true,
                    Optional.of(link)))));
    tell(new PhoneEvent.Listening(link, false));
    take("contacts");
    ui.window.onLaunch(new Launch(Launch.Action.OFFER, link.link()));
    takePrompt("opened-link");
    ui.choose("#contact-menu", "Remove");
    takePrompt("remove-contact");
    tell(
        new PhoneEvent.Impaired(
            PhoneEvent.Part.LINK,
            new Notice.UnreachableFromOutside(
                new ServerTrouble(
                    ServerTrouble.Role.BROKER,
                    "wss://a.example:443/mqtt",
                    ServerTrouble.Cause.NOT_FOUND)),
            false));
    ui.choose("#contact-menu", "Rename");
    take("rename-while-unreachable");
    ui.press("#refuse");
    tell(new PhoneEvent.Restored(PhoneEvent.Part.LINK, true));
  }

  private void call() throws Exception {
    Path sheet = Files.write(out.resolve("Worksheet 3.pdf"), new byte[250_000]);
    ui.caller(
        "--name",
        "Front desk",
        "--send",
        sheet,
        "--say",
        "It is at https://example.org/fractions/lesson-3, near the end.",
        "--say",
        "مرحبا، هل تسمعني؟");
    ui.await("#accept", Node.class, Node::isVisible);
    take("ringing");
    ui.press("#accept");
    ui.await("#resume", Node.class, Node::isVisible);
    take("held");
    ui.press("#resume");
    ui.awaitPicture("#remote");
    take("changed-key");
    ui.press("#confirm-key");
    ui.press("#open-messages");
    ui.robot.interact(
        () -> ui.find("#message", TextArea.class).setText("Thank you. Here it comes."));
    ui.press("#send");
    take("messages");
    ui.press("#close-messages");
    ui.more("Safety code");
    takePrompt("safety-code");
    ui.robot.interact(
        () -> ui.stage.fireEvent(new WindowEvent(ui.stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
    takePrompt("close-in-a-call");
    ui.press("#share");
    ui.await("#share-0", Node.class, Node::isVisible);
    take("share-picker");
    ui.press("#share-0");
    ui.more("Music mode");
    tellOfOther(
        other -> other.withState(new MediaState(false, MediaState.Picture.SCREEN, true, false)));
    tell(new PhoneEvent.Saved(out.resolve("call.mp4")));
    take("sharing");
    ImageIO.write(
        ui.photograph(ui.find(".floating", Node.class)),
        "png",
        out.resolve("floating.png").toFile());
    ui.press("#share");
    ui.press("#mute");
    tellOfOther(other -> other.withState(new MediaState(true, MediaState.Picture.OFF)));
    tell(new PhoneEvent.OwnState(new MediaState(true, MediaState.Picture.PAUSED)));
    take("camera-off");

    tell(new PhoneEvent.OwnState(MediaState.USUAL));
    tellOfOther(other -> other.withPresence(Person.Presence.RECONNECTING));
    take("reconnecting");
    ui.press("#hang-up");
    ui.awaitText("#banner", "You hung up");
    take("ended");
  }

  private void tester() throws Exception {
    ui.press("#open-tester");
    ui.press("#test-call");
    ui.awaitPicture("#remote");
    for (int swaps = 0; swaps < 3; swaps++) {
      ui.press("#swap");
      Thread.sleep(9000);
    }
    take("tester");
    ui.enter("#link-loss", "12");
    ui.enter("#link-jitter", "lots");
    ui.slide("#h", 50);
    ui.slide("#beta", 0.05);
    ui.await("#trouble", Node.class, Node::isVisible);
    ui.robot.interact(() -> ui.find("#tester .scroll-pane", ScrollPane.class).setVvalue(1));
    take("tester-errors");
    ui.press("#close-tester");
    take("poor-call");
  }

  private void group() throws Exception {
    ui.callerAt("pupil", "--name", "Pupil", "--mic", Run.tone(out));
    ui.press("#accept");
    ui.awaitPicture("#remote");
    ui.more("Add someone…");
    takePrompt("add-someone");
    ui.callerAt("parent", "--name", "Parent", "--say", "May I listen?");
    ui.await("#add", Node.class, Node::isVisible);
    take("ringing-in-a-call");
    ui.press("#add");
    ui.awaitPicture("#remote-2");
    take("three");
    ui.callerAt("teacher", "--name", "Head of year", "--camera", "none");
    ui.press("#add");
    ui.awaitText("#remote-3-name", "Head of year");
    ui.more("Tester's pane (F12)");
    take("four-with-tester");
    ui.press("#close-tester");
    ui.press("#remote-name");
    take("four-with-one-large");
    ui.press("#hang-up");
    ui.awaitText("#banner", "You hung up");
  }

  private void tellOfOther(UnaryOperator<Person> change) {
    tell(
        new PhoneEvent.Present(
            List.of(
                change.apply(
                    Person.joining(1, Optional.of("Front desk"))
                        .withPresence(Person.Presence.DIRECT)))));
  }

  private void tell(PhoneEvent event) {
    ui.window.onEvent(event);
  }

  private void takePrompt(String name) throws Exception {
    ui.await(".prompt", Node.class, Node::isVisible);
    take(name);
    ui.robot.push(KeyCode.ESCAPE);
    ui.await(".prompt", Node.class, prompt -> !prompt.isVisible());
  }

  private void take(String name) throws Exception {
    taken++;
    if (!name.matches(System.getProperty("only", ".*"))) {
      return;
    }
    for (PictureSize size : SIZES) {
      for (String theme : List.of("dark", "light")) {
        ui.robot.interact(
            () -> {
              Look.setLight(theme.equals("light"));
              ui.stage.setWidth(size.width());
              ui.stage.setHeight(size.height());
            });
        Thread.sleep(500);
        ui.robot.push(KeyCode.SHIFT); // Brings faded controls back.
        ImageIO.write(
            ui.photograph(ui.stage.getScene().getRoot()),
            "png",
            out.resolve("%02d-%s-%s-%s.png".formatted(taken, name, size, theme)).toFile());
      }
    }
    ui.robot.interact(
        () -> {
          ui.stage.setWidth(SIZES.get(0).width());
          ui.stage.setHeight(SIZES.get(0).height());
        });
  }
}
