package org.steadycall.app.ui.messages;

import java.text.Bidi;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.geometry.NodeOrientation;
import javafx.scene.AccessibleRole;
import javafx.scene.control.ContextMenu;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.steadycall.app.desktop.FileOpener;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;

/** A message as it was written. An address in it is shown whole, and opens only on a click. */
final class MessageText extends TextFlow {
  /** It ends before a sentence's punctuation. */
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)\\bhttps?://[^\\p{Z}\\p{C}<>\"。，、]*[^\\p{Z}\\p{C}<>\"。，、.,;:!?')]");

  MessageText(String message, Controls controls) {
    getStyleClass().add("message-text");
    boolean leftToRight =
        new Bidi(message, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight();
    setNodeOrientation(leftToRight ? NodeOrientation.LEFT_TO_RIGHT : NodeOrientation.RIGHT_TO_LEFT);
    int shown = 0;
    for (Matcher found = ADDRESS.matcher(message); found.find(); ) {
      // A closing bracket belongs to an address that has an opening one.
      int end =
          found.end()
              + (found.group().contains("(") && message.startsWith(")", found.end()) ? 1 : 0);
      getChildren()
          .addAll(
              plain(message.substring(shown, found.start())),
              link(message.substring(found.start(), end), controls));
      shown = end;
    }
    getChildren().add(plain(message.substring(shown)));
    var menu =
        new ContextMenu(
            Widgets.menuItem(
                "Copy",
                () ->
                    Clipboard.getSystemClipboard()
                        .setContent(Map.of(DataFormat.PLAIN_TEXT, message))));
    setOnContextMenuRequested(event -> menu.show(this, event.getScreenX(), event.getScreenY()));
  }

  private static Text plain(String text) {
    return new Text(Widgets.drawable(text));
  }

  /** A Hyperlink would not wrap with the text. */
  private static Text link(String address, Controls controls) {
    Text link = plain(address);
    Runnable open = () -> controls.inBackground(() -> FileOpener.browse(address));
    link.getStyleClass().add("address");
    link.setAccessibleRole(AccessibleRole.HYPERLINK);
    link.setFocusTraversable(true);
    link.setOnMouseClicked(
        click -> {
          if (click.getButton() == MouseButton.PRIMARY) {
            open.run();
          }
        });
    link.setOnKeyPressed(
        key -> {
          if (key.getCode() == KeyCode.ENTER) {
            open.run();
          }
        });
    return link;
  }
}
