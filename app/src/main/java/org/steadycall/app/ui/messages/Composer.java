package org.steadycall.app.ui.messages;

import atlantafx.base.theme.Styles;
import java.io.File;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;

/** Where a message is typed, and a file chosen. */
final class Composer extends VBox {
  private final Controls controls;
  private final Runnable close;
  private final TextArea draft = new TextArea();
  private final Label error = Widgets.fieldError("message-error");

  Composer(Controls controls, Runnable close) {
    super(6);
    this.close = close;
    this.controls = controls;
    getStyleClass().add("composer");
    draft.setId("message");
    draft.setPromptText("Write a message");
    draft.setAccessibleText("Your message. Enter sends it, and Shift+Enter starts a new line");
    draft.setWrapText(true);
    draft.setPrefRowCount(2);
    draft.addEventFilter(KeyEvent.KEY_PRESSED, this::onKey);
    Button send =
        Widgets.iconButton("send", "Send (Enter)", Material2MZ.SEND, this::send, Styles.ACCENT);
    Button attach =
        Widgets.iconButton(
            "attach", "Send a file", Material2AL.ATTACH_FILE, this::chooseFiles, Styles.FLAT);
    getChildren().addAll(error, Widgets.row(attach, Widgets.wide(draft), send));
  }

  @Override
  public void requestFocus() {
    draft.requestFocus();
  }

  /** A text area would keep Tab and Escape for itself. */
  private void onKey(KeyEvent key) {
    if (key.getCode() == KeyCode.ENTER && key.isShiftDown()) {
      draft.replaceSelection("\n");
    } else if (key.getCode() == KeyCode.ENTER) {
      send();
    } else if (key.getCode() == KeyCode.TAB) {
      lookup(key.isShiftDown() ? "#attach" : "#send").requestFocus();
    } else if (key.getCode() == KeyCode.ESCAPE) {
      close.run();
    } else {
      return;
    }
    key.consume();
  }

  private void send() {
    try {
      if (!draft.getText().isBlank()) {
        controls.say(draft.getText());
      }
      draft.clear();
      error.setText("");
    } catch (IllegalArgumentException e) {
      error.setText(e.getMessage());
    }
  }

  private void chooseFiles() {
    var chooser = new FileChooser();
    chooser.setTitle("Send files");
    Optional.ofNullable(chooser.showOpenMultipleDialog(getScene().getWindow()))
        .ifPresent(files -> controls.offer(files.stream().map(File::toPath).toList()));
  }
}
