package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.StatusWords;
import org.steadycall.app.ui.kit.Fader;
import org.steadycall.app.ui.kit.VideoView;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.MediaState;

/** In a call: the other side's video, our own in a corner, and controls that fade away. */
public final class CallScreen extends StackPane {
  /** The self view's share of the width. */
  private static final double SELF_VIEW = 0.22;

  /** In pixels. In less, full screen is left to its key and a double click. */
  private static final double ALL_BUTTONS_WIDTH = 420;

  private static final Insets MARGIN = new Insets(12);

  private final VideoView remote;
  private final StackPane corner = new StackPane();
  private final Fader fader;

  public CallScreen(VideoView remote, Session session, Prompt prompt) {
    this.remote = remote;
    PhoneState state = session.state();
    getStyleClass().addAll("call", "over-video");
    setMinSize(0, 0);
    corner.getStyleClass().add("self-view");
    corner.maxWidthProperty().bind(widthProperty().multiply(SELF_VIEW));
    corner.maxHeightProperty().bind(widthProperty().multiply(SELF_VIEW * 9 / 16));
    // With no picture of our own, the tile would only cover theirs.
    corner.visibleProperty().bind(state.camera.map(Optional::isPresent));
    state.peer.subscribe(peer -> remote.setWhole(peer.picture() == MediaState.Picture.SCREEN));

    Label reconnecting =
        Badges.badge(
            "reconnecting",
            Material2MZ.SYNC,
            state.reach.map(
                reach ->
                    reach == CallListener.ConnectionState.RECONNECTING ? "Reconnecting…" : ""));
    reconnecting.getStyleClass().add(Styles.TITLE_3);
    var title = new CallTitle(state);
    var news = new VBox(6, title, new Badges(session));

    news.setPickOnBounds(false);
    news.setMinSize(0, 0);
    news.maxWidthProperty()
        .bind(widthProperty().multiply(1 - SELF_VIEW).subtract(3 * MARGIN.getLeft()));
    HBox buttons = CallButtons.of(session, prompt);

    Widgets.shownWhile(
        widthProperty().greaterThan(ALL_BUTTONS_WIDTH), buttons.lookup("#full-screen"));
    place(news, Pos.TOP_LEFT);
    place(corner, Pos.TOP_RIGHT);
    place(buttons, Pos.BOTTOM_CENTER);
    getChildren().addAll(remote, cover("cover", state), corner, reconnecting, news, buttons);
    fader = new Fader(this, title, buttons);
    remote.setOnMouseClicked(
        click -> {
          if (click.getClickCount() == 2) {
            session.view().toggleFullScreen();
          }
        });
  }

  public void begin(VideoView preview) {
    corner.getChildren().setAll(preview);
    remote.reset("Waiting for the other side's video…");
    fader.wake();
    // No button has the focus at first, so that a stray key does nothing.
    requestFocus();
  }

  /** Opaque, since frames that were on their way come after the news that the camera is off. */
  static Label cover(String id, PhoneState state) {
    Label cover = Widgets.note(id, "cover");
    cover.setGraphic(new FontIcon(Material2MZ.VIDEOCAM_OFF));
    cover.setMinHeight(0);
    cover.setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);
    cover
        .textProperty()
        .bind(
            state.peer.map(
                peer -> StatusWords.ofPicture(peer).filter(any -> !peer.hasPicture()).orElse("")));
    return cover;
  }

  private static void place(Node part, Pos where) {
    setAlignment(part, where);
    setMargin(part, MARGIN);
  }
}
