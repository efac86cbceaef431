package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.StatusWords;
import org.steadycall.app.ui.kit.VideoView;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.transport.events.MediaState;

/**
 * One picture of someone else, with what must be known of them. It serves one person after another.
 */
final class PersonTile extends StackPane {

  /** In pixels. */
  private static final double SMALL_HEIGHT = 220;

  final VideoView view;
  private final Label cover = cover("cover");
  private final StringProperty outage = new SimpleStringProperty("");
  private final Button caption;
  private final Button cancel;
  private final Region ring = new Region();
  private Optional<Person> person = Optional.empty();

  /** {@code onChosen} makes it large, or small again. */
  PersonTile(String id, Runnable onChosen, Consumer<Person> onCancel) {
    view = new VideoView(id, "");
    getStyleClass().add("person");
    setMinSize(0, 0);
    Label reconnecting = Badges.badge("reconnecting", Material2MZ.SYNC, outage);
    reconnecting.getStyleClass().add(Styles.TITLE_4);
    caption = Widgets.button(id + "-name", "", Material2MZ.MIC_OFF, onChosen, "caption");
    caption.setMinWidth(0);
    cancel =
        Widgets.iconButton(
            id + "-cancel",
            "Stop calling",
            Material2AL.CLOSE,
            () -> person.ifPresent(onCancel),
            "caption");
    ring.setId(id + "-speaking");
    ring.getStyleClass().add("ring");
    ring.setMouseTransparent(true);
    setAlignment(caption, Pos.BOTTOM_LEFT);
    setAlignment(cancel, Pos.BOTTOM_RIGHT);
    List.of(caption, cancel).forEach(part -> setMargin(part, new Insets(6)));
    getChildren().addAll(view, cover, reconnecting, ring, caption, cancel);
    setOnMouseClicked(
        click -> {
          if (click.getClickCount() == 1 && click.getButton() == MouseButton.PRIMARY) {
            onChosen.run();
          }
        });
  }

  /** Opaque, since frames that were on their way come after the news that the camera is off. */
  static Label cover(String id) {
    Label cover = Widgets.note(id, "cover");
    cover.setGraphic(new FontIcon(Material2MZ.VIDEOCAM_OFF));
    cover.setMinSize(0, 0);
    cover.setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);
    return cover;
  }

  void show(Person shown, boolean presenter, List<Person> among) {
    person = Optional.of(shown);
    boolean inGroup = among.size() > 1;
    boolean muted = shown.state().muted();
    view.setAccessibleText(StatusWords.subject(shown, among) + "'s picture");
    view.setWhole(!presenter && shown.state().picture() == MediaState.Picture.SCREEN);
    cover.setText(Widgets.drawable(StatusWords.whyUnseen(shown, among).orElse("")));
    outage.set(
        !presenter && shown.presence() == Person.Presence.RECONNECTING ? "Reconnecting…" : "");
    caption.setVisible(inGroup);
    caption.setText(Widgets.drawable(shown.label()));
    caption.setContentDisplay(muted ? ContentDisplay.LEFT : ContentDisplay.TEXT_ONLY);
    caption.setAccessibleText(
        shown.label() + (muted ? ", muted" : "") + ". Makes their picture large, or small again");
    cancel.setVisible(shown.presence() == Person.Presence.JOINING);
    boolean speaks = shown.speaking() && !muted && presenter == shown.state().presenter();
    ring.setVisible(speaks);
  }

  /** A small tile has room for words alone. */
  @Override
  protected void layoutChildren() {
    cover.pseudoClassStateChanged(PseudoClass.getPseudoClass("small"), getHeight() < SMALL_HEIGHT);
    super.layoutChildren();
  }
}
