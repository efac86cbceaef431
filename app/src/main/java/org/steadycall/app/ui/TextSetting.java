package org.steadycall.app.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** A setting that is typed. It acts on Enter or on leaving the field, and says what is wrong. */
final class TextSetting extends VBox {
  private final TextField field = new TextField();
  private final HBox row = new HBox(6, field);
  private final Label error;
  private final Consumer<Optional<String>> action;
  private String applied = "";

  /** {@code action} refuses a text by an {@link IllegalArgumentException} with a sentence. */
  TextSetting(String id, String title, String whenEmpty, Consumer<Optional<String>> action) {
    super(6);
    this.action = action;
    error = Widgets.fieldError(id + "-error");
    field.setId(id);
    field.setAccessibleText(title);
    field.setPromptText(whenEmpty);
    field.setOnAction(event -> apply());
    field.focusedProperty().addListener((property, before, after) -> apply());
    HBox.setHgrow(field, Priority.ALWAYS);
    getChildren().addAll(Widgets.text(title, Styles.TEXT_BOLD), row, error);
  }

  TextSetting withPresets(List<String> presets) {
    var menu = new MenuButton();
    menu.setAccessibleText("Public servers");
    menu.setMinWidth(USE_PREF_SIZE);
    for (String preset : presets) {
      var item = new MenuItem(preset);
      item.setOnAction(
          event -> {
            field.setText(preset);
            apply();
          });
      menu.getItems().add(item);
    }
    row.getChildren().add(menu);
    return this;
  }

  /** Shows the value in force. A text that was refused stays, to be mended. */
  void show(Optional<?> value) {
    applied = value.map(String::valueOf).orElse("");
    if (error.getText().isEmpty()) {
      field.setText(applied);
    }
  }

  private void apply() {
    String typed = field.getText().strip();
    String before = applied;
    error.setText("");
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
