package org.steadycall.app.ui.screens;

import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.steadycall.app.ui.kit.Fader;
import org.steadycall.app.ui.kit.VideoView;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;

/** In a call: the pictures, what must be known, and controls that fade away. */
public final class CallScreen extends StackPane {
  /** The share of the width that the signs leave to the small pictures. */
  private static final double SMALL_PICTURES = 0.24;

  /** In pixels. In less, full screen is left to its key and a double click. */
  private static final double ALL_BUTTONS_WIDTH = 420;

  private static final Insets MARGIN = new Insets(12);

  private final Tiles tiles;
  private final Fader fader;

  public CallScreen(Tiles tiles, Session session, Prompt prompt) {
    this.tiles = tiles;
    PhoneState state = session.state();
    getStyleClass().addAll("call", "over-video");
    setMinSize(0, 0);

    var title = new CallTitle(state);
    // The signs that stay lie along the top edge, clear of faces.
    var news = new VBox(6, new Badges(session), title);

    news.setPickOnBounds(false);
    news.setMinSize(0, 0);
    news.maxWidthProperty()
        .bind(widthProperty().multiply(1 - SMALL_PICTURES).subtract(3 * MARGIN.getLeft()));
    HBox buttons = CallButtons.of(session, prompt);

    Widgets.shownWhile(
        widthProperty().greaterThan(ALL_BUTTONS_WIDTH), buttons.lookup("#full-screen"));
    place(news, Pos.TOP_LEFT);

    place(buttons, Pos.BOTTOM_CENTER);
    getChildren().addAll(tiles, news, buttons);
    fader = new Fader(this, title, buttons);
    tiles.setOnMouseClicked(
        click -> {
          if (click.getClickCount() == 2) {
            session.view().toggleFullScreen();
          }
        });
  }

  public void begin(VideoView preview) {
    tiles.begin(preview);
    fader.wake();
    // No button has the focus at first, so that a stray key does nothing.
    requestFocus();
  }

  private static void place(Node part, Pos where) {
    setAlignment(part, where);
    setMargin(part, MARGIN);
  }
}
