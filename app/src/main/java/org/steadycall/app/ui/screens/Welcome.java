package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Reachability;
import org.steadycall.app.ui.model.Session;
import org.steadycall.transport.identity.Peer;

/** The first launch's two questions, and what it is told before any device is opened. */
final class Welcome extends VBox {
  private final Session session;
  private final TextField name = Widgets.field();
  private final Label error = Widgets.fieldError("welcome-error");

  Welcome(Session session) {
    super(20);
    this.session = session;
    name.setId("welcome-name");
    name.setAccessibleText("Your name");
    name.setPromptText("Your name");
    session.reachability().name().subscribe(given -> name.setText(given.orElse("")));
    name.textProperty().subscribe(() -> error.setText(""));
    Label consequences = Widgets.hint("");
    session
        .reachability()
        .watch(internet -> consequences.setText(session.reachability().consequences()));
    getChildren()
        .addAll(
            Widgets.section(
                "What is your name?",
                name,
                error,
                Widgets.hint("People see it when you call, and when they open your link.")),
            Widgets.section(
                Reachability.QUESTION,
                consequences,
                Widgets.wide(
                    Widgets.button(
                        "welcome-yes",
                        "Yes, from anywhere",
                        Material2MZ.PUBLIC,
                        () -> answer(true),
                        Styles.ACCENT)),
                Widgets.wide(
                    Widgets.button(
                        "welcome-no",
                        "Only from this network",
                        Material2AL.HOME,
                        () -> answer(false)))),
            Widgets.hint(
                "Your camera and microphone then start, so that you can check them. Nothing is sent until you place or accept a call."));
  }

  private void answer(boolean reachable) {
    Optional<String> given;
    try {
      given = Peer.parseName(name.getText());
    } catch (IllegalArgumentException tooLong) {
      refuse(String.valueOf(tooLong.getMessage()));
      return;
    }
    if (given.isEmpty()) {
      refuse("First type a name.");
      return;
    }
    session.reachability().setName(given);
    session.reachability().setReachable(reachable);
    session.view().change(preferences -> preferences.withWelcomed(true));
  }

  /** The field is in the window only once that is shown, which may be about to happen. */
  @Override
  public void requestFocus() {
    Platform.runLater(name::requestFocus);
  }

  private void refuse(String sentence) {
    error.setText(sentence);
    name.requestFocus();
  }
}
