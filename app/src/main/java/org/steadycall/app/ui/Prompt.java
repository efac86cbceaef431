package org.steadycall.app.ui;

import atlantafx.base.theme.Styles;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2AL;
import org.steadycall.app.call.PhoneEvent;

/** A card over the screen while a call rings, at either end, or a question waits. */
final class Prompt extends StackPane {
  private final VBox card = new VBox();

  Prompt() {
    getStyleClass().add("prompt");
    card.getStyleClass().add("prompt-card");
    card.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    getChildren().add(card);
    hide();
  }

  void askAboutServers(Runnable allow) {
    show(
        "Use outside servers?",
        "A call across the internet needs a broker, where the two sides find each other, and a STUN server or a relay. Those who run them see your address and when you call. They cannot see or hear the call. You are asked only once.",
        Widgets.button("refuse", "Not now", Material2AL.CLOSE, this::hide),
        Widgets.button(
            "allow",
            "Allow",
            Material2AL.CHECK,
            () -> {
              hide();
              allow.run();
            },
            Styles.ACCENT));
  }

  void showRinging(PhoneEvent.Ringing ring, Runnable accept, Runnable decline) {
    show(
        "Incoming call",
        "From " + ring.caller(),
        Widgets.button("decline", "Decline", Material2AL.CALL_END, decline, Styles.DANGER),
        Widgets.button("accept", "Accept", Material2AL.CALL, accept, Styles.SUCCESS));
    ring.warning()
        .ifPresent(warning -> card.getChildren().add(2, Widgets.text(warning, Styles.WARNING)));
  }

  void showProgress(String status, Runnable cancel) {
    show(
        status,
        "Your video is sent only once the call is accepted.",
        Widgets.button("cancel", "Cancel", Material2AL.CALL_END, cancel));
  }

  void hide() {
    setVisible(false);
    card.getChildren().clear();
  }

  private void show(String title, String detail, Button... choices) {
    var row = new HBox(12, choices);
    row.setAlignment(Pos.CENTER);
    card.getChildren()
        .setAll(Widgets.text(title, Styles.TITLE_3), Widgets.text(detail, Styles.TEXT_MUTED), row);
    setVisible(true);
    // No button takes the focus, so that a key meant for something else answers nothing.
    card.requestFocus();
  }
}
