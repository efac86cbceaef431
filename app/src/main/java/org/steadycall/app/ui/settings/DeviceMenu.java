package org.steadycall.app.ui.settings;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import org.steadycall.app.ui.model.Controls;

/** A choice of device. The list is made anew each time it opens, since devices come and go. */
final class DeviceMenu extends MenuButton {
  /** What is shown, and the name that the phone takes for it. */
  record Choice(String label, String name) {}

  private final List<Choice> always;
  private final Consumer<String> onChoice;

  /** {@code find} is run off the JavaFX thread. */
  DeviceMenu(
      String id,
      String title,
      Supplier<List<Choice>> find,
      List<Choice> always,
      Controls controls,
      Consumer<String> onChoice) {
    super("Looking…");
    this.always = always;
    this.onChoice = onChoice;
    setId(id);
    setAccessibleText(title);
    setMnemonicParsing(false);
    setMinWidth(0);
    setMaxWidth(Double.MAX_VALUE);
    setOnShowing(event -> controls.askDevices(() -> offerLater(find.get())));
    offer(List.of());
  }

  private void offerLater(List<Choice> found) {
    Platform.runLater(() -> offer(found));
  }

  private void offer(List<Choice> found) {
    getItems().setAll(Stream.concat(found.stream(), always.stream()).map(this::item).toList());
  }

  private MenuItem item(Choice choice) {
    var item = new MenuItem(choice.label());
    item.setMnemonicParsing(false);
    item.setOnAction(event -> onChoice.accept(choice.name()));
    return item;
  }
}
