package org.steadycall.app.ui.screens;

import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;

/** The buttons that open the side panes, on either screen. */
final class PaneButtons {

  private PaneButtons() {}

  static Button settings(View view, String... styles) {
    return Widgets.iconButton(
        "open-settings",
        "Settings (" + Widgets.SHORTCUT + ",)",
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

  /** It has a mark while some are unread. */
  static Button messages(String id, Session session, String... styles) {
    Button button =
        Widgets.iconButton(
            id, "", Material2AL.CHAT, () -> session.view().toggle(View.Side.MESSAGES), styles);
    session
        .state()
        .transcript
        .unread
        .subscribe(
            unread -> {
              button.pseudoClassStateChanged(
                  PseudoClass.getPseudoClass("unread"), unread.intValue() > 0);
              Widgets.name(
                  button,
                  "Messages"
                      + (unread.intValue() > 0 ? ", " + unread + " unread" : "")
                      + " ("
                      + Widgets.SHORTCUT
                      + "T)");
            });
    return button;
  }
}
