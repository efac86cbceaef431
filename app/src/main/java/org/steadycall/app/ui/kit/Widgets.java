package org.steadycall.app.ui.kit;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.io.File;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.TextFieldSkin;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import javafx.util.Duration;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.steadycall.media.OperatingSystem;

/** The few controls that every screen makes alike. */
public final class Widgets {
  /** How the platform writes the key that shortcuts start with. */
  public static final String SHORTCUT =
      OperatingSystem.current() == OperatingSystem.MACOS ? "⌘" : "Ctrl+";

  /** In pixels. */
  private static final double TOOLTIP_WIDTH = 340;

  private Widgets() {}

  public static Button button(
      String id, String text, Ikon icon, Runnable action, String... styles) {
    var button = new Button(text, new FontIcon(icon));
    button.setId(id);
    button.setMnemonicParsing(false);
    button.setMinWidth(Region.USE_PREF_SIZE);
    button.getStyleClass().addAll(styles);
    button.setOnAction(event -> action.run());
    return button;
  }

  /** A button with no text. Its name is its tooltip, and what a screen reader says. */
  public static Button iconButton(
      String id, String name, Ikon icon, Runnable action, String... styles) {
    Button button = button(id, "", icon, action, styles);
    button.getStyleClass().add(Styles.BUTTON_ICON);
    name(button, name);
    return button;
  }

  public static void name(Control control, String name) {
    control.setAccessibleText(name);
    control.setTooltip(new Tooltip(name));
  }

  /** Says what it means when the pointer rests on it, and to a screen reader. */
  public static <T extends Node> T explained(String meaning, T part) {
    var tip = new Tooltip(meaning);
    tip.setWrapText(true);
    tip.setMaxWidth(TOOLTIP_WIDTH);
    tip.setShowDuration(Duration.INDEFINITE);
    Tooltip.install(part, tip);
    part.setAccessibleHelp(meaning);
    return part;
  }

  /** A label that wraps, and is never cut short. */
  public static Label text(String text, String... styles) {
    var label = new Label(drawable(text));
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    label.getStyleClass().addAll(styles);
    return label;
  }

  /**
   * JavaFX styles a field before it has made its skin. One that is then added during a layout keeps
   * black text whatever the theme, so the skin is made at once.
   */
  public static TextField field() {
    var field = new TextField();
    field.setSkin(new TextFieldSkin(field));
    return field;
  }

  /**
   * On Linux, JavaFX draws a box for the non-joiner that many Persian names have. A hair space
   * parts the letters in the same way.
   */
  public static String drawable(String text) {
    return OperatingSystem.current() == OperatingSystem.LINUX
        ? text.replaceAll("(?<=\\p{IsArabic})\u200C", "\u200A")
        : text;
  }

  public static Label hint(String text) {
    return text(text, "hint");
  }

  /** A label that takes no room while it is empty. */
  public static Label note(String id, String... styles) {
    Label label = text("", styles);
    label.setId(id);
    return shownWhile(label.textProperty().isNotEmpty(), label);
  }

  /** A label for what is wrong with a field. */
  public static Label fieldError(String id) {
    return note(id, Styles.DANGER);
  }

  public static <T extends Node> T shownWhile(ObservableValue<Boolean> condition, T node) {
    node.visibleProperty().bind(condition);
    node.managedProperty().bind(node.visibleProperty());
    return node;
  }

  /** Asks where to save a file. Empty if the user cancels. */
  public static Optional<Path> askWhereToSave(Node owner, String title, String name) {
    var chooser = new FileChooser();
    chooser.setTitle(title);
    chooser.setInitialFileName(name);
    return Optional.ofNullable(chooser.showSaveDialog(owner.getScene().getWindow()))
        .map(File::toPath);
  }

  /** A name for a file of the call that is on now. */
  public static String nameForNow(String extension) {
    return DateTimeFormatter.ofPattern("'call-'yyyy-MM-dd-HHmmss.")
            .format(LocalDateTime.now(ZoneId.systemDefault()))
        + extension;
  }

  public static MenuItem menuItem(String text, Runnable action) {
    var item = new MenuItem(text);
    item.setMnemonicParsing(false);
    item.setOnAction(event -> action.run());
    return item;
  }

  /** A button with no text, which opens a menu. */
  public static MenuButton menuButton(String id, String name, Ikon icon, MenuItem... items) {
    var menu = new MenuButton("", new FontIcon(icon), items);
    menu.setId(id);
    menu.setMinWidth(Region.USE_PREF_SIZE);
    menu.getStyleClass().addAll(Styles.BUTTON_ICON, Styles.FLAT, Tweaks.NO_ARROW);
    name(menu, name);
    return menu;
  }

  public static VBox section(String title, Node... parts) {
    var section = new VBox(text(title, "heading"));
    section.getChildren().addAll(parts);
    section.getStyleClass().add("section");
    return section;
  }

  public static HBox row(Node... parts) {
    var row = new HBox(8, parts);
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  /** Has it take what room its row or column has left. */
  public static <T extends Region> T wide(T part) {
    part.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(part, Priority.ALWAYS);
    return part;
  }

  /** Scrolls up and down only, and follows the keyboard's focus. */
  public static ScrollPane scrolling(Region content) {
    var scroll = new ScrollPane(content);
    scroll.setFitToWidth(true);
    scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    scroll.setFocusTraversable(false);
    return scroll;
  }
}
