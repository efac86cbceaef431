package org.steadycall.app.ui.kit;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;

/** One of a few values, as joined buttons. The arrow keys move between them. */
public final class Choice<T> extends HBox {
  /** A value, and how it is shown. */
  public record Option<T>(String id, String text, T value) {}

  private final ToggleGroup group = new ToggleGroup();
  private boolean showing;

  public Choice(String name, List<Option<T>> options, Consumer<T> onChoice) {
    for (Option<T> option : options) {
      var button = Widgets.wide(new ToggleButton(option.text()));
      button.setId(option.id());
      button.setMnemonicParsing(false);
      button.setAccessibleText(name + ": " + option.text());
      button.setUserData(option.value());
      button.setToggleGroup(group);
      button.getStyleClass().add(pill(getChildren().size(), options.size()));
      button
          .selectedProperty()
          .subscribe(
              (before, selected) -> {
                if (selected && !showing) {
                  onChoice.accept(option.value());
                }
              });
      // A second press would leave nothing chosen.
      button.setOnAction(event -> show(option.value()));
      getChildren().add(button);
    }
    getStyleClass().add("choice");
  }

  /** Shows the value in force, or none if it is not among the options. */
  public void show(T value) {
    showing = true;
    group.selectToggle(
        group.getToggles().stream()
            .filter(button -> value.equals(button.getUserData()))
            .findFirst()
            .orElse(null));
    showing = false;
  }

  private static String pill(int index, int count) {
    if (index == 0) {
      return Styles.LEFT_PILL;
    }
    return index == count - 1 ? Styles.RIGHT_PILL : Styles.CENTER_PILL;
  }
}
