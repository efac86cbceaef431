package org.steadycall.app.ui.kit;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** A setting that is typed. It acts on Enter or on leaving the field, and says what is wrong. */
public final class TextSetting extends VBox {
  private final TextField field = Widgets.field();
  private final HBox row = new HBox(6, field);
  private final Label label;
  private final Label error;
  private final Consumer<Optional<String>> action;
  private String shown = "";
  private String applied = "";

  /** {@code action} refuses a text by an {@link IllegalArgumentException} with a sentence. */
  public TextSetting(String id, String title, String whenEmpty, Consumer<Optional<String>> action) {
    super(4);
    this.action = action;
    error = Widgets.fieldError(id + "-error");
    field.setId(id);
    field.setAccessibleText(title);
    field.setPromptText(whenEmpty);
    field.setOnAction(event -> apply());
    field.focusedProperty().addListener((property, before, after) -> apply());
    HBox.setHgrow(field, Priority.ALWAYS);
    field.setPrefColumnCount(4);
    label = Widgets.text(title, "field-name");
    label.setLabelFor(field);
    getChildren().addAll(label, row, error);
  }

  /** Marks it as the one in force, in words and in colour. */
  public void setInForce(boolean inForce) {
    label.setText(
        inForce
            ? field.getAccessibleText().replaceFirst(",.*", "") + ", in force"
            : field.getAccessibleText());
    pseudoClassStateChanged(PseudoClass.getPseudoClass("in-force"), inForce);
  }

  public TextSetting withPresets(List<String> presets) {
    var menu = new MenuButton();
    menu.setAccessibleText("Public servers");
    menu.setMinWidth(USE_PREF_SIZE);
    for (String preset : presets) {
      var item = new MenuItem(preset);
      item.setOnAction(event -> enter(preset));
      menu.getItems().add(item);
    }
    return withButton(menu);
  }

  public TextSetting withButton(Node button) {
    row.getChildren().add(button);
    return this;
  }

  /** As if the user had typed it. */
  public void enter(String text) {
    field.setText(text);
    apply();
  }

  /** For an action that finds out only later that the text is wrong. */
  public void refuse(String sentence) {
    error.setText(sentence);
  }

  /**
   * Shows the value in force. While that is the same, a text that is being typed or was refused
   * stays.
   */
  public void show(Optional<?> value) {
    String text = value.map(String::valueOf).orElse("");
    if (!text.equals(shown)) {
      shown = applied = text;
      field.setText(text);
      error.setText("");
    } else if (error.getText().isEmpty() && !applied.equals(text)) {
      applied = text;
      field.setText(text);
    }
  }

  private void apply() {
    String typed = field.getText().strip();
    String before = applied;
    if (typed.equals(shown) || !typed.equals(before)) {
      error.setText("");
    }
    if (!typed.equals(before)) {
      try {
        applied = typed;
        action.accept(Optional.of(typed).filter(text -> !text.isEmpty()));
      } catch (IllegalArgumentException e) {
        applied = before;
        error.setText(e.getMessage());
      }
    }
  }
}
