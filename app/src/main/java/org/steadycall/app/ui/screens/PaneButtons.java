package org.steadycall.app.ui.screens;

import javafx.scene.control.Button;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.View;

/** The buttons that open the side panes, on either screen. */
final class PaneButtons {
  /** How the platform writes the key that shortcuts start with. */
  static final String SHORTCUT = System.getProperty("os.name").startsWith("Mac") ? "⌘" : "Ctrl+";

  private PaneButtons() {}

  static Button settings(View view, String... styles) {
    return Widgets.iconButton(
        "open-settings",
        "Settings (" + SHORTCUT + ",)",
        Material2MZ.SETTINGS,
        () -> view.toggle(View.Side.SETTINGS),
        styles);
  }

  static Button tester(View view, String... styles) {
    return Widgets.iconButton(
        "open-tester",
        "Tester's pane (F12)",
        Material2MZ.SHOW_CHART,
        () -> view.toggle(View.Side.TESTER),
        styles);
  }
}
