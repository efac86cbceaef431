package org.steadycall.app.ui.screens;

import java.util.Optional;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.Switches;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;

/** The row of buttons at the foot of a call. */
final class CallButtons {
  private CallButtons() {}

  static HBox of(Session session, Prompt prompt) {
    Controls controls = session.controls();
    View view = session.view();
    HBox bar = Toggles.ofDevices("", session);
    bar.setId("call-buttons");
    bar.getChildren()
        .addAll(
            Toggles.toggle(
                "share",
                session.state().switches.map(Switches::sharing),
                () -> {
                  if (session.state().switches.get().sharing()) {
                    controls.share(Optional.empty());
                  } else {
                    SharePicker.show(prompt, controls);
                  }
                },
                new Toggles.Face(Material2MZ.SCREEN_SHARE, "Share a screen or a window"),
                new Toggles.Face(Material2MZ.STOP_SCREEN_SHARE, "Stop sharing")),
            Toggles.toggle(
                "full-screen",
                view.fullScreen,
                view::toggleFullScreen,
                new Toggles.Face(Material2AL.FULLSCREEN, "Full screen (F11)"),
                new Toggles.Face(Material2AL.FULLSCREEN_EXIT, "Leave full screen (F11)")),
            PaneButtons.messages("open-messages", session),
            PaneButtons.settings(view),
            CallMenu.of(session, prompt),
            Widgets.iconButton(
                "hang-up",
                "Hang up (" + Widgets.SHORTCUT + "W)",
                Material2AL.CALL_END,
                controls::hangUp,
                "hang-up"));
    return bar;
  }
}
