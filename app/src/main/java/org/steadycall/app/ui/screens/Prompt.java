package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.Caller;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;

/** A card over the screen while a call rings, at either end, or a question waits. */
public final class Prompt extends StackPane {
  private final VBox card = new VBox();
  private Runnable escape = () -> {};

  /** Shows the card of a call that waits for an answer. Any other card gives way to it again. */
  private Optional<Runnable> waiting = Optional.empty();

  public Prompt() {
    getStyleClass().add("prompt");
    card.getStyleClass().add("prompt-card");
    card.setMinSize(0, 0);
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

  public void ask(String title, String detail, String yes, Runnable onYes) {
    show(
        Material2AL.HELP_OUTLINE,
        title,
        detail,
        Widgets.button("refuse", "Not now", Material2AL.CLOSE, this::hide),
        Widgets.button("allow", yes, Material2AL.CHECK, closing(onYes), Styles.ACCENT));
  }

  /**
   * Asks for one line of text. {@code onText} refuses it by an {@link IllegalArgumentException}
   * with a sentence.
   */
  public void askForText(String title, String detail, String initial, Consumer<String> onText) {
    TextField field = Widgets.field();
    field.setText(initial);
    Label error = Widgets.fieldError("answer-error");
    field.setId("answer");
    field.setAccessibleText(title);
    Runnable save =
        () -> {
          try {
            onText.accept(field.getText());
            hide();
          } catch (IllegalArgumentException e) {
            error.setText(e.getMessage());
          }
        };
    field.setOnAction(event -> save.run());
    show(
        Material2AL.EDIT,
        title,
        detail,
        Widgets.button("refuse", "Cancel", Material2AL.CLOSE, this::hide),
        Widgets.button("allow", "Save", Material2AL.CHECK, save, Styles.ACCENT));
    addAboveChoices(field);
    addAboveChoices(error);
    field.requestFocus();
  }

  /** {@code devices} are the switches to set before answering. */
  public void showRinging(
      PhoneEvent.Ringing ring, boolean inCall, Node devices, Controls controls) {
    waiting = Optional.of(() -> showRinging(ring, inCall, devices, controls));
    var choices =
        new ArrayList<>(
            List.of(
                Widgets.button(
                    "decline", "Decline", Material2AL.CALL_END, controls::decline, Styles.DANGER)));
    if (!inCall) {
      choices.add(
          Widgets.button("accept", "Accept", Material2AL.CALL, controls::accept, Styles.SUCCESS));
    } else {
      choices.add(
          Widgets.button(
              "end-and-answer", "End and answer", Material2AL.CALL, controls::endAndAccept));
    }
    if (inCall && ring.canBeAdded()) {
      choices.add(
          Widgets.button("add", "Add", Material2MZ.PERSON_ADD, controls::accept, Styles.SUCCESS));
    }
    show(
        Material2MZ.PHONE_IN_TALK,
        "Incoming call",
        "From " + ring.caller().name(),
        choices.toArray(Button[]::new));
    if (!ring.caller().isContact()) {
      addAboveChoices(Widgets.hint(Caller.STRANGER));
    }
    ring.warning()
        .ifPresent(warning -> addAboveChoices(Widgets.text(warning.sentence(), Styles.WARNING)));
    if (inCall && !ring.canBeAdded()) {
      addAboveChoices(
          Widgets.hint(
              "They cannot be added, since they or someone in your call can be only in a call of two."));
    }
    addAboveChoices(devices);
  }

  public void showHeld(Person held, boolean inGroup, Controls controls) {
    waiting = Optional.of(() -> showHeld(held, inGroup, controls));
    show(
        Material2MZ.WARNING,
        "Is this really them?",
        held.doubt().map(Notice::sentence).orElse("")
            + " Until you go on, they cannot see or hear you.",
        Widgets.button(
            "give-up",
            inGroup ? "Shut them out" : "Hang up",
            Material2AL.CALL_END,
            () -> controls.drop(held),
            Styles.DANGER),
        Widgets.button("resume", "Go on", Material2AL.CHECK, () -> controls.resume(held)));
    addAboveChoices(code(held.safetyCode()));
  }

  /** Each pair has a code of its own. */
  public void showSafetyCodes(List<Person> people) {
    show(
        Material2AL.LOCK,
        "Safety code",
        "If the other side reads out the same digits, nobody is listening in.",
        Widgets.button("refuse", "Close", Material2AL.CLOSE, this::hide));
    for (Person person : people) {
      if (people.size() > 1) {
        addAboveChoices(Widgets.hint("With " + person.label()));
      }
      addAboveChoices(code(person.safetyCode()));
    }
  }

  public void showProgress(String status, Runnable cancel) {
    waiting = Optional.empty();
    show(
        Material2MZ.VIDEOCAM,
        status,
        "Your video is sent only once the call is accepted.",
        Widgets.button("cancel", "Cancel", Material2AL.CALL_END, cancel));
  }

  void showWide(Ikon icon, String title, String detail, Node content, double width) {
    show(icon, title, detail, Widgets.button("refuse", "Cancel", Material2AL.CLOSE, this::hide));
    addAboveChoices(content);
    card.setStyle("-fx-pref-width: " + width);
  }

  /** For a fault that leaves nothing else to show. */
  public void showFailure(String sentence, Runnable quit) {
    show(
        Material2AL.ERROR_OUTLINE,
        "Steadycall cannot start",
        sentence,
        Widgets.button("quit", "Close", Material2AL.CLOSE, quit));
  }

  /** {@code action} runs whenever a card is hidden, or gives way to another. */
  public void onDismissed(Runnable action) {
    card.getChildren().subscribe(action);
  }

  /** Takes the card away, unless a call is waiting for an answer. */
  public void hide() {
    setVisible(false);
    card.getChildren().clear();
    waiting.ifPresent(Runnable::run);
  }

  /** No call is waiting any more. */
  public void clear() {
    waiting = Optional.empty();
    hide();
  }

  private static Label code(String digits) {
    Label code = Widgets.text(digits, Styles.TITLE_4);
    code.setId("safety-code");
    return code;
  }

  private Runnable closing(Runnable action) {
    return () -> {
      hide();
      action.run();
    };
  }

  private void addAboveChoices(Node part) {
    card.getChildren().add(card.getChildren().size() - 1, part);
  }

  /** Escape presses the first choice. */
  private void show(Ikon icon, String title, String detail, Button... choices) {
    var emblem = new StackPane(new FontIcon(icon));
    emblem.getStyleClass().add("emblem");
    var row = new FlowPane(10, 8, choices);
    row.setAlignment(Pos.CENTER);
    card.getChildren()
        .setAll(emblem, Widgets.text(title, Styles.TITLE_3), Widgets.text(detail), row);
    card.setStyle(choices.length > 2 ? "-fx-pref-width: 32em" : "");
    card.setAccessibleText(title + ". " + detail);
    escape = choices[0]::fire;
    setVisible(true);
    // No button takes the focus, so that a key meant for something else answers nothing.
    card.requestFocus();
  }
}
