package org.steadycall.app.ui.kit;

import atlantafx.base.theme.Styles;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2AL;

/** A pane beside the picture, with a title and a way to close it. */
public class SidePane extends BorderPane {
  private final VBox content = new VBox();

  protected SidePane(String id, String title, Runnable close) {
    setId(id);
    getStyleClass().add("side-pane");
    HBox header =
        Widgets.row(
            Widgets.wide(Widgets.text(title, Styles.TITLE_4)),
            Widgets.iconButton(
                "close-" + id, "Close (Esc)", Material2AL.CLOSE, close, Styles.FLAT));
    header.getStyleClass().add("header");
    content.getStyleClass().add("content");
    setTop(header);
    setCenter(Widgets.scrolling(content));
    setMinSize(0, 0);
  }

  protected final ObservableList<Node> sections() {
    return content.getChildren();
  }
}
