package org.steadycall.app.ui;

import atlantafx.base.theme.Styles;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.material2.Material2AL;

/** In a call: the other side's video, with our own in a corner, and a way to hang up. */
final class CallScreen extends StackPane {
  /** The self view's share of the width. */
  private static final double SELF_VIEW = 0.24;

  private final StackPane corner = new StackPane();

  CallScreen(VideoView remote, Controls controls) {
    corner.getStyleClass().add("self-view");
    corner.maxWidthProperty().bind(widthProperty().multiply(SELF_VIEW));
    corner.maxHeightProperty().bind(widthProperty().multiply(SELF_VIEW * 9 / 16));
    Button hangUp =
        Widgets.button(
            "hang-up",
            "Hang up",
            Material2AL.CALL_END,
            controls::hangUp,
            Styles.DANGER,
            Styles.ROUNDED,
            Styles.LARGE);
    setAlignment(corner, Pos.BOTTOM_RIGHT);
    setAlignment(hangUp, Pos.BOTTOM_CENTER);
    setMargin(corner, new Insets(16));
    setMargin(hangUp, new Insets(24));
    getChildren().addAll(remote, corner, hangUp);
  }

  void hold(VideoView preview) {
    corner.getChildren().setAll(preview);
  }
}
