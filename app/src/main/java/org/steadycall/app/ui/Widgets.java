package org.steadycall.app.ui;

import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** The few controls that every screen makes alike. */
final class Widgets {
  private Widgets() {}

  static Button button(String id, String text, Ikon icon, Runnable action, String... styles) {
    var button = new Button(text, new FontIcon(icon));
    button.setId(id);
    button.setMinWidth(Region.USE_PREF_SIZE);
    button.getStyleClass().addAll(styles);
    button.setOnAction(event -> action.run());
    return button;
  }

  /** A label that wraps, and is never cut short. */
  static Label text(String text, String... styles) {
    var label = new Label(text);
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    label.getStyleClass().addAll(styles);
    return label;
  }

  /** A label for what is wrong with a field. While empty it takes no room. */
  static Label fieldError(String id) {
    Label label = text("", "danger", "small");
    label.setId(id);
    label.managedProperty().bind(label.textProperty().isNotEmpty());
    return label;
  }
}
