package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.app.ui.kit.VideoView;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;

/** Between calls: the camera's preview, and the ways into a call. */
public final class HomeScreen extends BorderPane {
  /** In pixels. In less, the preview goes above the rest. */
  private static final double SIDE_BY_SIDE = 700;

  private static final double COLUMN_WIDTH = 360;
  private static final double PREVIEW_SHARE = 0.32;

  private final StackPane picture = new StackPane();
  private final StackPane frame = new StackPane();
  private final BorderPane column;
  private final Welcome welcome;
  private final Node ringingToggles;
  private final MicMeter meter;

  public HomeScreen(Session session, Prompt prompt) {
    getStyleClass().add("home");
    meter = new MicMeter(session.state());
    ringingToggles = Toggles.ofDevices("ring-", session);
    HBox toggles = Toggles.ofDevices("home-", session);

    Label emulated = Badges.emulatedLink(session.state());
    StackPane.setAlignment(meter, Pos.BOTTOM_LEFT);
    StackPane.setAlignment(emulated, Pos.TOP_RIGHT);
    StackPane.setAlignment(toggles, Pos.BOTTOM_RIGHT);
    List.of(meter, emulated, toggles).forEach(badge -> StackPane.setMargin(badge, new Insets(12)));
    frame.getChildren().add(picture);
    frame.getChildren().addAll(corners());
    frame.getChildren().addAll(meter, emulated, toggles);
    frame.getStyleClass().addAll("preview-frame", "over-video");
    frame.setMinSize(0, 0);

    Label unreachable = Widgets.note("unreachable", "unreachable");
    unreachable.textProperty().bind(session.state().unreachable);
    ObservableValue<Boolean> welcomed =
        session.view().preferences().map(WindowPreferences::welcomed);
    welcome = new Welcome(session);
    var sections =
        new VBox(
            header(session),
            unreachable,
            doNotDisturb(session),
            Widgets.shownWhile(welcomed.map(is -> !is), welcome),
            Widgets.shownWhile(
                welcomed,
                new VBox(20, new People(session, prompt), new InviteSection(session, prompt))));
    sections.getStyleClass().add("column");
    // However many contacts there are, the way to call stays in view.
    var join = Widgets.shownWhile(welcomed, new JoinSection(session));
    join.getStyleClass().add("join");
    ScrollPane scroll = Widgets.scrolling(sections);
    scroll.setMinHeight(0);
    column = new BorderPane(scroll, null, null, join, null);
    welcomed.subscribe((before, now) -> requestFocus());
    column.setPrefWidth(COLUMN_WIDTH);
    setMinSize(0, 0);
    widthProperty().map(width -> width.doubleValue() >= SIDE_BY_SIDE).subscribe(this::arrange);
  }

  /** How much of a screen that wide is beside the preview. */
  public static double columnWidth(double width) {
    return width >= SIDE_BY_SIDE ? COLUMN_WIDTH : 0;
  }

  public void drawMeterWith(VideoView preview) {
    meter.drawWith(preview);
  }

  /** Takes the preview back from a call. */
  public void begin(VideoView preview) {
    picture.getChildren().setAll(preview);
  }

  /** No button has the focus at first, so that a stray key does nothing. */
  @Override
  public void requestFocus() {
    if (welcome.isVisible()) {
      welcome.requestFocus();
    } else {
      super.requestFocus();
    }
  }

  /** The same switches as on this screen, for the card of a ringing call. */
  public Node ringingToggles() {
    return ringingToggles;
  }

  /** May be called from any thread. */
  public void showLevel(double peak) {
    meter.hear(peak);
  }

  private void arrange(boolean wide) {
    setCenter(null);
    setTop(null);
    setRight(null);
    setCenter(wide ? frame : column);
    if (wide) {
      setRight(column);
    } else {
      setTop(frame);
      frame.prefHeightProperty().bind(heightProperty().multiply(PREVIEW_SHARE));
    }
    pseudoClassStateChanged(PseudoClass.getPseudoClass("narrow"), !wide);
  }

  /** They round the preview off. A clip would have each picture drawn twice. */
  private static List<Region> corners() {
    var corners = new ArrayList<Region>();
    for (Pos place : List.of(Pos.TOP_LEFT, Pos.TOP_RIGHT, Pos.BOTTOM_RIGHT, Pos.BOTTOM_LEFT)) {
      var corner = new Region();
      corner.getStyleClass().add("corner");
      corner.setRotate(90.0 * corners.size());
      StackPane.setAlignment(corner, place);
      corners.add(corner);
    }
    return corners;
  }

  /**
   * It stays in view for as long as it is on, since the user would otherwise wait for calls in
   * vain.
   */
  private static Node doNotDisturb(Session session) {
    Label note = Widgets.note("not-ringing", "unreachable");
    note.textProperty()
        .bind(
            session
                .state()
                .doNotDisturb
                .map(
                    on ->
                        on
                            ? "Do not disturb is on. Callers are told, and are listed as missed."
                            : ""));
    return note;
  }

  private static Node header(Session session) {
    View view = session.view();
    ObservableValue<Boolean> on = session.state().doNotDisturb;
    Button quiet =
        Toggles.toggle(
            "do-not-disturb",
            on,
            () -> session.controls().setDoNotDisturb(!on.getValue()),
            new Toggles.Face(Material2MZ.NOTIFICATIONS_NONE, "Do not disturb"),
            new Toggles.Face(Material2MZ.NOTIFICATIONS_OFF, "Let calls ring again"));
    quiet.getStyleClass().add(Styles.FLAT);
    return Widgets.row(
        Widgets.wide(Widgets.text("Steadycall", Styles.TITLE_2)),
        Widgets.shownWhile(
            Bindings.isNotEmpty(session.state().transcript.entries),
            PaneButtons.messages("last-messages", session, Styles.FLAT)),
        quiet,
        PaneButtons.tester(view, Styles.FLAT),
        PaneButtons.settings(view, Styles.FLAT));
  }
}
