package org.steadycall.app.ui;

import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.ui.kit.Banner;
import org.steadycall.app.ui.messages.MessagesPane;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.Transcript;
import org.steadycall.app.ui.model.View;
import org.steadycall.app.ui.screens.HomeScreen;
import org.steadycall.app.ui.settings.SettingsPane;
import org.steadycall.app.ui.tester.TesterPane;

/** Lays the screen, a side pane and the tester's charts out for the window's size. */
final class Workspace extends BorderPane {
  // In pixels. With less beside it, a side pane takes the whole window.
  private static final double SIDE_WIDTH = 350;
  private static final double NARROWEST_SCREEN = 400;

  private static final double CALL_BUTTONS_HEIGHT = 66;
  private static final double MARGIN = 12;

  // With less, the charts go into the tester's pane.
  private static final double CHARTS_WIDTH = 810;
  private static final double CHARTS_HEIGHT = 620;

  private record Layout(View.Side side, boolean besideScreen, boolean chartsBelow) {}

  private final Settings initial;
  private final Session session;
  private final BorderPane middle = new BorderPane();
  private final StackPane screen;

  // Made when first opened, so that the window shows sooner.
  private @Nullable SettingsPane settings;
  private @Nullable TesterPane tester;
  private @Nullable MessagesPane messages;
  private @Nullable Layout layout;

  Workspace(StackPane screen, Settings initial, Session session) {
    this.screen = screen;
    this.initial = initial;
    this.session = session;
    middle.setMinSize(0, 0);
    setMinSize(0, 0);
    middle.setCenter(screen);
    setCenter(middle);
    layoutBoundsProperty().subscribe(bounds -> arrange());
    MessagesPane.takeDropsOn(this, session);
    Transcript transcript = session.state().transcript;
    Runnable markRead =
        () -> {
          if (session.view().side.get() == View.Side.MESSAGES) {
            transcript.unread.set(0);
          }
        };
    transcript.unread.subscribe(unread -> markRead.run());
    session.view().side.subscribe(side -> markRead.run());
    // It is disabled under a prompt, which takes the focus.
    disabledProperty()
        .subscribe(
            (before, disabled) -> {
              if (!disabled) {
                moveFocus();
              }
            });
    session
        .view()
        .side
        .subscribe(
            (before, side) -> {
              arrange();
              moveFocus();
            });
  }

  /**
   * Where the banner covers no control: in a call above its buttons, and otherwise at the top of
   * the preview. It is given the whole window to lie in.
   */
  void place(Banner banner) {
    Runnable update =
        () -> {
          boolean inCall = session.state().call.get().isPresent();
          boolean beside = getCenter().equals(middle);
          double right = beside ? getWidth() - screen.getWidth() : 0;
          double bottom = beside ? getHeight() - screen.getHeight() + CALL_BUTTONS_HEIGHT : 0;
          StackPane.setAlignment(banner, inCall || !beside ? Pos.BOTTOM_LEFT : Pos.TOP_LEFT);
          double inset = inCall || !beside ? MARGIN : 2 * MARGIN;
          double column = inCall || !beside ? 0 : HomeScreen.columnWidth(screen.getWidth());
          StackPane.setMargin(
              banner, new Insets(inset, right + column + inset, bottom + MARGIN, inset));
        };
    List.of(
            screen.layoutBoundsProperty(),
            layoutBoundsProperty(),
            centerProperty(),
            session.state().call)

        // These change during a layout, which would pass over a new margin.
        .forEach(value -> value.subscribe(() -> Platform.runLater(update)));
  }

  private void arrange() {
    double room = getWidth() - SIDE_WIDTH;
    var next =
        new Layout(
            session.view().side.get(),
            room >= NARROWEST_SCREEN,
            room >= CHARTS_WIDTH && getHeight() >= CHARTS_HEIGHT);
    if (next.equals(layout)) {
      return;
    }
    layout = next;
    middle.setBottom(null);
    setRight(null);
    Optional<Region> pane = paneFor(next);
    if (pane.isEmpty() || next.besideScreen()) {
      setCenter(middle);
      pane.ifPresent(side -> side.setPrefWidth(SIDE_WIDTH));
      pane.ifPresent(this::setRight);
    } else {
      setCenter(pane.get());
    }
  }

  private Optional<Region> paneFor(Layout layout) {
    return switch (layout.side()) {
      case NONE -> Optional.empty();
      case SETTINGS -> {
        settings = settings != null ? settings : new SettingsPane(initial, session);
        yield Optional.of(settings);
      }
      case MESSAGES -> {
        messages = messages != null ? messages : new MessagesPane(session);
        yield Optional.of(messages);
      }
      case TESTER -> {
        tester = tester != null ? tester : new TesterPane(initial, session);
        if (layout.chartsBelow()) {
          var strip = new StackPane(tester.releaseCharts());
          strip.getStyleClass().add("chart-strip");
          middle.setBottom(strip);
        } else {
          tester.holdCharts();
        }
        yield Optional.of(tester);
      }
    };
  }

  /** So that Tab goes on from what has just come into view. */
  private void moveFocus() {
    Node shown = getRight() != null ? getRight() : getCenter();
    (shown.equals(middle) ? screen.getChildren().get(0) : shown).requestFocus();
  }
}
