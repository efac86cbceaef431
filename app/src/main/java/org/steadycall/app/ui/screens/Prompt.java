package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import javafx.geometry.Pos;
import javafx.scene.AccessibleRole;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.call.PhoneEvent;
import org.steadycall.app.ui.kit.Widgets;

/** A card over the screen while a call rings, at either end, or a question waits. */
public final class Prompt extends StackPane {
  private final VBox card = new VBox();
  private Runnable escape = () -> {};

  public Prompt() {
    getStyleClass().add("prompt");
    card.getStyleClass().add("prompt-card");
    card.setMinWidth(0);
    card.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    card.setAccessibleRole(AccessibleRole.DIALOG);
    getChildren().add(card);
    setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            event.consume();
            escape.run();
          }
        });
    hide();
  }

  public void askAboutServers(Runnable allow) {
    Runnable agree =
        () -> {
          hide();
          allow.run();
        };
    show(
        Material2MZ.PUBLIC,
        "Use outside servers?",
        "A call across the internet needs a broker, where the two sides find each other, and a STUN server or a relay. Those who run them see your address and when you call. They cannot see or hear the call. You are asked only once.",
        Widgets.button("refuse", "Not now", Material2AL.CLOSE, this::hide),
        Widgets.button("allow", "Allow", Material2AL.CHECK, agree, Styles.ACCENT));
  }

  public void showRinging(PhoneEvent.Ringing ring, Runnable accept, Runnable decline) {
    show(
        Material2MZ.PHONE_IN_TALK,
        "Incoming call",
        "From " + ring.caller(),
        Widgets.button("decline", "Decline", Material2AL.CALL_END, decline, Styles.DANGER),
        Widgets.button("accept", "Accept", Material2AL.CALL, accept, Styles.SUCCESS));
    ring.warning()
        .ifPresent(
            warning ->
                card.getChildren()
                    .add(card.getChildren().size() - 1, Widgets.text(warning, Styles.WARNING)));
  }

  public void showProgress(String status, Runnable cancel) {
    show(
        Material2MZ.VIDEOCAM,
        status,
        "Your video is sent only once the call is accepted.",
        Widgets.button("cancel", "Cancel", Material2AL.CALL_END, cancel));
  }

  /** For a fault that leaves nothing else to show. */
  public void showFailure(String sentence, Runnable quit) {
    show(
        Material2AL.ERROR_OUTLINE,
        "Steadycall cannot start",
        sentence,
        Widgets.button("quit", "Close", Material2AL.CLOSE, quit));
  }

  public void hide() {
    setVisible(false);
    card.getChildren().clear();
  }

  /** Escape presses the first choice. */
  private void show(Ikon icon, String title, String detail, Button... choices) {
    var emblem = new StackPane(new FontIcon(icon));
    emblem.getStyleClass().add("emblem");
    var row = new HBox(12, choices);
    row.setAlignment(Pos.CENTER);
    card.getChildren()
        .setAll(
            emblem,
            Widgets.text(title, Styles.TITLE_3),
            Widgets.text(detail, Styles.TEXT_MUTED),
            row);
    card.setAccessibleText(title + ". " + detail);
    escape = choices[0]::fire;
    setVisible(true);
    // No button takes the focus, so that a key meant for something else answers nothing.
    card.requestFocus();
  }
}
