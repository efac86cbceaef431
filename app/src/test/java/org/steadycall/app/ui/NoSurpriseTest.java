package org.steadycall.app.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.testfx.util.WaitForAsyncUtils.asyncFx;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javafx.scene.text.Text;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.steadycall.app.cli.Run;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.MissedCalls;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Sample;
import org.steadycall.media.Playhead;
import org.steadycall.media.camera.Camera;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/** The window neither sends, drops nor moves anything that the user has not asked it to. */
class NoSurpriseTest {
  private static final PictureSize SIZE = new PictureSize(320, 180);

  @TempDir Path folder;

  private static Bounds boundsOf(OpenWindow ui, String query) throws Exception {
    Node node = ui.find(query, Node.class);
    return asyncFx(() -> node.localToScene(node.getLayoutBounds())).get();
  }

  @Test
  void whatIsTurnedOffIsSaidToBeOffAndIsSaved() throws Exception {
    try (var ui = new OpenWindow(folder)) {
      ui.awaitPicture("#preview");
      ui.press("#home-camera-off");
      ui.press("#home-mute");

      ui.awaitText("#preview .label", "Camera off");
      ui.await(
          "both to be saved",
          () ->
              Files.exists(folder.resolve("settings.json"))
                  && Pattern.compile("(?s)muted\" : true.*camera_off\" : true")
                      .matcher(Files.readString(folder.resolve("settings.json")))
                      .find());
    }
  }

  @Test
  void closingAsksWhateverIsOpenAndARingOutlastsTheQuestion() throws Exception {
    try (var ui = new OpenWindow(folder)) {
      ui.press("#test-call");
      ui.awaitPicture("#remote");
      Run caller = ui.caller();
      ui.await("#accept", Node.class, Node::isVisible);
      ui.robot.interact(
          () -> ui.stage.fireEvent(new WindowEvent(ui.stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
      ui.press("#refuse");
      ui.press("#accept");
      ui.await("the real call", () -> caller.out().contains("Connected"));
      ui.awaitText(".call-title .label", "Guest");

      ui.more("Safety code");
      ui.robot.interact(
          () -> ui.stage.fireEvent(new WindowEvent(ui.stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
      ui.awaitText(".prompt-card .label", "Hang up and close");
      assertThat(caller.out()).doesNotContain("hung up");
      ui.press("#allow");
      assertThat(caller.exitCode()).as(caller.err()).isZero();
    }
  }

  @Test
  void aLongSignStaysInsideANarrowWindow() throws Exception {
    try (var ui = new OpenWindow(folder)) {
      ui.press("#test-call");
      ui.awaitPicture("#remote");
      ui.robot.interact(() -> ui.stage.setWidth(380));
      ui.await("the new size", () -> boundsOf(ui, ".call").getWidth() <= 380);
      ui.window.onEvent(
          new PhoneEvent.OwnState(new MediaState(false, MediaState.Picture.PAUSED, false, false)));
      ui.awaitText("#paused", "Your video is paused");
      ui.await("the sign's layout", () -> boundsOf(ui, "#paused").getWidth() > 100);

      assertThat(boundsOf(ui, "#paused").getMaxX())
          .isLessThan(boundsOf(ui, ".self-view").getMinX());
    }
  }

  @Test
  void onASmallScreenJoinStaysInViewAndABannerMovesNothing() throws Exception {
    try (var ui = new OpenWindow(folder)) {
      ui.link();
      ui.robot.interact(
          () -> {
            ui.stage.setMinHeight(0);
            ui.stage.setHeight(680);
          });
      ui.await(
          "the new size", () -> ui.stage.getScene().getRoot().getLayoutBounds().getHeight() <= 680);
      List<Contact> four =
          Stream.of("A", "B", "C", "D")
              .map(
                  name ->
                      Contact.of(new Peer(Optional.of(name), Fingerprint.of(name.getBytes(UTF_8)))))
              .toList();
      ui.window.onEvent(
          new PhoneEvent.Listed(
              four, List.of(new MissedCalls.Missed(four.get(0).peer(), Instant.EPOCH))));
      ui.await("#contacts", Region.class, list -> list.getHeight() > 0);
      Bounds preview = boundsOf(ui, "#preview");
      ui.window.onEvent(new PhoneEvent.Trouble(new Notice.Quoted("Something is wrong.")));
      ui.await(".banner", Region.class, banner -> banner.getHeight() > 0);

      assertThat(boundsOf(ui, "#call").getMaxY()).isLessThan(680);
      assertThat(boundsOf(ui, "#preview")).isEqualTo(preview);
      assertThat(preview.contains(boundsOf(ui, ".banner")))
          .as("the banner lies on the preview")
          .isTrue();
    }
  }

  @Test
  void anAxisHasRoomForItsNumbers() throws Exception {
    try (var ui = new OpenWindow(folder)) {
      ui.press("#open-tester");
      ui.window.onEvent(
          new PhoneEvent.Measured(
              1, new Sample.Builder().put(Figure.TIME, 1).put(Figure.SENT, 140_000).build("")));
      ui.await(".graph .number", Text.class, number -> number.getText().length() > 5);

      // Until the next pulse has styled them, new numbers have the default font, which is larger.
      var numbers = ui.robot.lookup(".graph .number").queryAllAs(Text.class);
      ui.robot.interact(() -> numbers.forEach(Text::applyCss));
      assertThat(numbers).allMatch(number -> number.getLayoutBounds().getHeight() < 20);
    }
  }

  @Test
  void theFirstScreenTakesTypingAndEachButtonShowsItsFocus() throws Exception {
    try (var ui =
        new OpenWindow(
            folder, SIZE, settings -> settings.withPreferences(WindowPreferences.USUAL))) {
      ui.await("#welcome-name", Node.class, Node::isFocused);
      for (String id : List.of("#open-settings", "#open-tester")) {
        ui.robot.push(KeyCode.SHIFT, KeyCode.TAB);
        ui.await(
            id,
            Region.class,
            button ->
                button.isFocused()
                    && button.getBorder() != null
                    && button.getBorder().getStrokes().get(0).getWidths().getTop() >= 2);
      }
    }
  }

  @Test
  void aPictureCountsAsShownOnlyOnceItIsDrawn() throws Exception {
    try (var ui = new OpenWindow(folder)) {
      ui.window.onEvent(
          new PhoneEvent.Connected(
              new CallListener.Media(
                  CallListener.Video.HIGH,
                  3600,
                  true,
                  true,
                  List.of(),
                  new Peer(Optional.empty(), Fingerprint.of(new byte[0])),
                  true),
              false));
      var other = Person.joining(1, Optional.empty()).withPresence(Person.Presence.DIRECT);
      ui.window.onEvent(new PhoneEvent.Present(List.of(other)));
      ui.await("#remote", Region.class, view -> view.getWidth() > 0);
      var drawn = new CompletableFuture<Boolean>();
      new Camera(
              new Source.TestPattern(),
              drawn::isDone,
              picture ->
                  ui.window.onRemote(
                      Feed.of(other),
                      picture,
                      () ->
                          drawn.complete(
                              Platform.isFxApplicationThread()
                                  && ui.find("#remote .image-view", ImageView.class).getImage()
                                      != null)))
          .run(Demand.inFull(SIZE), new Playhead());

      assertThat(drawn.get()).isTrue();
    }
  }
}
