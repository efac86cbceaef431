package org.steadycall.app.ui.screens;

import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.geometry.Insets;
import javafx.geometry.Point2D;
import javafx.geometry.Pos;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.StageStyle;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.StatusWords;
import org.steadycall.app.events.Switches;
import org.steadycall.app.ui.kit.VideoView;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;
import org.steadycall.media.desktop.CaptureShield;
import org.steadycall.media.picture.Picture;

/**
 * Keeps the one who spoke last, the signs and the main buttons on top, while the user shares or has
 * minimised the call.
 */
public final class FloatingWindow implements AutoCloseable {
  // In pixels.
  private static final double WIDTH = 320;
  private static final double HEIGHT = 200;
  private static final double MARGIN = 16;

  private final Session session;
  private final Stage main;
  private final VideoView remote = new VideoView("floating-remote", "The other side's picture");

  /** Made when it is first needed. */
  private @Nullable Stage stage;

  private final Label cover = PersonTile.cover("floating-cover");
  private volatile Feed shown = Feed.OWN;
  private Point2D grip = Point2D.ZERO;

  public FloatingWindow(Stage main, Session session) {
    this.main = main;
    this.session = session;
    PhoneState state = session.state();
    Runnable update =
        () ->
            setShown(
                state.call.get().isPresent()
                    && (state.switches.get().sharing() || main.isIconified()));
    List.of(state.call, state.switches, main.iconifiedProperty())
        .forEach(value -> value.subscribe(update));
    state.present.subscribe(this::follow);
    main.setOnHidden(event -> setShown(false));
  }

  /** May be called from any thread. */
  public void show(Feed feed, Picture picture) {
    if (feed.equals(shown)) {
      remote.show(picture);
    }
  }

  /** It turns to another only when the one on show has fallen silent. */
  private void follow(List<Person> people) {
    Optional<Person> last = Person.withNumber(shown.person(), people).filter(Person::isConnected);
    last.filter(Person::speaking)
        .or(() -> people.stream().filter(Person::speaking).findFirst())
        .or(() -> last)
        .or(() -> people.stream().findFirst())
        .ifPresent(
            person -> {
              shown = Feed.of(person);
              cover.setText(Widgets.drawable(StatusWords.whyUnseen(person, people).orElse("")));
            });
  }

  private void setShown(boolean wanted) {
    if (wanted && (stage == null || !stage.isShowing())) {
      stage = stage != null ? stage : newStage();
      remote.reset("");
      stage.show();
      CaptureShield.raise(stage.getTitle());
    } else if (!wanted && stage != null) {
      stage.hide();
    }
  }

  private Stage newStage() {
    var floating = new Stage(StageStyle.UNDECORATED);
    var scene = new Scene(content(), WIDTH, HEIGHT);
    scene.getStylesheets().addAll(main.getScene().getStylesheets());
    scene.setOnMousePressed(press -> grip = new Point2D(press.getSceneX(), press.getSceneY()));
    scene.setOnMouseDragged(
        drag -> {
          floating.setX(drag.getScreenX() - grip.getX());
          floating.setY(drag.getScreenY() - grip.getY());
        });
    Rectangle2D desktop = Screen.getPrimary().getVisualBounds();
    floating.setX(desktop.getMaxX() - WIDTH - MARGIN);
    floating.setY(desktop.getMinY() + MARGIN);
    floating.setScene(scene);
    floating.setTitle("Steadycall's call");
    floating.getIcons().addAll(main.getIcons());
    floating.setAlwaysOnTop(true);
    // It holds the only sign that the screen is being shared.
    floating.setOnCloseRequest(
        event -> {
          event.consume();
          returnToCall();
        });
    return floating;
  }

  private StackPane content() {
    PhoneState state = session.state();
    HBox buttons = Toggles.ofDevices("floating-", session);
    buttons
        .getChildren()
        .addAll(
            Widgets.shownWhile(
                state.switches.map(Switches::sharing),
                Widgets.iconButton(
                    "floating-stop",
                    "Stop sharing",
                    Material2MZ.STOP_SCREEN_SHARE,
                    () -> session.controls().share(Optional.empty()))),
            Widgets.iconButton(
                "floating-return",
                "Back to the call's window",
                Material2MZ.OPEN_IN_NEW,
                this::returnToCall),
            Widgets.iconButton(
                "floating-hang-up",
                "Hang up",
                Material2AL.CALL_END,
                session.controls()::hangUp,
                "hang-up"));
    var signs =
        new FlowPane(
            4,
            4,
            Badges.lasting(
                Badges.badge(
                    "floating-sharing",
                    Material2MZ.SCREEN_SHARE,
                    state.switches.map(own -> own.sharing() ? "You are sharing" : ""))),
            Badges.lasting(
                Badges.badge(
                    "floating-recording",
                    Material2AL.FIBER_MANUAL_RECORD,
                    Bindings.createStringBinding(
                        () ->
                            state.own.get().recording()
                                    || StatusWords.ofRecorders(state.present.get()).isPresent()
                                ? "Recording"
                                : "",
                        state.own,
                        state.present))),
            Badges.unread("floating-unread", state));
    signs.setPickOnBounds(false);
    signs.setPadding(new Insets(6));
    StackPane.setAlignment(buttons, Pos.BOTTOM_CENTER);
    StackPane.setMargin(buttons, new Insets(6));
    var content = new StackPane(remote, cover, signs, buttons);
    content.getStyleClass().addAll("floating", "over-video");
    return content;
  }

  private void returnToCall() {
    main.setIconified(false);
    main.toFront();
    main.requestFocus();
  }

  @Override
  public void close() {
    remote.close();
  }
}
