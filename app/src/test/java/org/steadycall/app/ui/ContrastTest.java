package org.steadycall.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.testfx.util.WaitForAsyncUtils.asyncFx;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TitledPane;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.app.events.Caller;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.MissedCalls;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/**
 * The window starts in its theme, as the program does. A change of theme would style every node
 * anew, and hide a fault.
 */
class ContrastTest {
  @TempDir Path folder;
  private final Map<String, Double> seen = new TreeMap<>();
  private OpenWindow ui;

  private void look() throws Exception {
    // The panes are styled by the pulses that the user would see, and not by the snapshot.
    Thread.sleep(150);
    seen.putAll(asyncFx(() -> Contrast.of(ui.stage.getScene())).get());
  }

  private void lookThrough(String pane) throws Exception {
    look();
    ui.robot.interact(
        () ->
            ui.robot
                .lookup(pane + " .titled-pane")
                .queryAllAs(TitledPane.class)
                .forEach(
                    folded -> {
                      folded.setAnimated(false);
                      folded.setExpanded(true);
                    }));
    for (double place : List.of(0.0, 0.33, 0.67, 1.0)) {
      ui.robot.interact(() -> ui.find(pane + " .scroll-pane", ScrollPane.class).setVvalue(place));
      look();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyTextCanBeRead(boolean light) throws Exception {
    try (var window =
        new OpenWindow(
            folder,
            new PictureSize(320, 180),
            settings -> settings.withPreferences(WindowPreferences.USUAL.withLight(light)))) {
      ui = window;
      ui.link();
      ui.press("#welcome-no");
      look();
      ui.enter("#welcome-name", "Reception");
      ui.press("#welcome-no");
      var known = new Peer(Optional.of("Workshop"), Fingerprint.of(new byte[0]));
      ui.window.onEvent(
          new PhoneEvent.Listed(
              List.of(Contact.of(known)), List.of(new MissedCalls.Missed(known, Instant.EPOCH))));
      ui.window.onEvent(new PhoneEvent.Trouble(new Notice.Quoted("Something is wrong.")));
      ui.enter("#their-link", "hello");
      lookThrough(".home");
      ui.press("#dismiss");
      ui.press("#renew");
      look();
      ui.press("#refuse");
      ui.press("#open-settings");
      lookThrough("#settings");
      ui.window.onEvent(
          new PhoneEvent.Ringing(
              new Caller("Workshop", false),
              Optional.of(new Notice.KeyChanged("Workshop")),
              false));
      look();
      ui.window.onEvent(new PhoneEvent.RingingStopped());
      ui.press("#open-tester");
      ui.press("#test-call");
      ui.awaitPicture("#remote");
      ui.press("#swap");
      ui.press("#mute");
      ui.enter("#link-jitter", "lots");
      ui.window.onEvent(
          new PhoneEvent.OwnState(new MediaState(true, MediaState.Picture.PAUSED, true, false)));
      lookThrough("#tester");
      ui.press("#share");
      ui.await("#share-0", Node.class, Node::isVisible);
      look();
    }

    assertThat(Contrast.tooFaint(seen)).isEmpty();
    assertThat(String.join(" ", seen.keySet()))
        .contains("\"Reception\"", "\"160\"", "\"Accept\"", "You are recording", "Surplus");
  }
}
