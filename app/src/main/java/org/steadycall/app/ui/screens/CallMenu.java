package org.steadycall.app.ui.screens;

import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;

/** What a call needs seldom. */
final class CallMenu {
  private final MenuButton button;

  CallMenu(Session session, Prompt prompt) {
    PhoneState state = session.state();
    MenuItem code =
        Widgets.menuItem(
            "Safety code",
            () -> state.met.get().ifPresent(met -> prompt.showSafetyCode(met.safetyCode())));
    code.disableProperty().bind(state.met.map(met -> met.isEmpty() || state.isTestCall()));
    button =
        Widgets.menuButton(
            "more",
            "More",
            Material2MZ.MORE_HORIZ,
            code,
            Widgets.menuItem("Tester's pane (F12)", () -> session.view().toggle(View.Side.TESTER)));
    button.setPopupSide(javafx.geometry.Side.TOP);
  }

  MenuButton button() {
    return button;
  }
}
