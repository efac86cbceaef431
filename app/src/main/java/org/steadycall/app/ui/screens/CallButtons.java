package org.steadycall.app.ui.screens;

import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.call.Switches;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;

/** The row of buttons at the foot of a call. */
final class CallButtons extends HBox {
  private static final PseudoClass LIT = PseudoClass.getPseudoClass("lit");

  /** How a button looks in one of its two states. */
  private record Face(Ikon icon, String name) {}

  CallButtons(Session session) {
    setId("call-buttons");
    getStyleClass().add("call-buttons");
    setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    ObservableValue<Switches> switches = session.state().switches;
    Controls controls = session.controls();
    View view = session.view();
    String key = " (" + PaneButtons.SHORTCUT;
    getChildren()
        .addAll(
            toggle(
                "mute",
                switches.map(Switches::muted),
                controls::toggleMute,
                new Face(Material2MZ.MIC, "Mute" + key + "D)"),
                new Face(Material2MZ.MIC_OFF, "Unmute" + key + "D)")),
            toggle(
                "camera-off",
                switches.map(Switches::cameraOff),
                controls::toggleCamera,
                new Face(Material2MZ.VIDEOCAM, "Turn the camera off" + key + "E)"),
                new Face(Material2MZ.VIDEOCAM_OFF, "Turn the camera on" + key + "E)")),
            toggle(
                "share",
                switches.map(Switches::sharing),
                controls::toggleSharing,
                new Face(Material2MZ.SCREEN_SHARE, "Share the screen"),
                new Face(Material2MZ.STOP_SCREEN_SHARE, "Stop sharing")),
            toggle(
                "full-screen",
                view.fullScreen,
                view::toggleFullScreen,
                new Face(Material2AL.FULLSCREEN, "Full screen (F11)"),
                new Face(Material2AL.FULLSCREEN_EXIT, "Leave full screen (F11)")),
            PaneButtons.tester(view),
            PaneButtons.settings(view),
            Widgets.iconButton(
                "hang-up",
                "Hang up" + key + "W)",
                Material2AL.CALL_END,
                controls::hangUp,
                "hang-up"));
  }

  private static Button toggle(
      String id, ObservableValue<Boolean> on, Runnable action, Face whenOff, Face whenOn) {
    Button button = Widgets.iconButton(id, whenOff.name(), whenOff.icon(), action);
    on.subscribe(
        lit -> {
          Face face = lit ? whenOn : whenOff;
          button.setGraphic(new FontIcon(face.icon()));
          Widgets.name(button, face.name());
          button.pseudoClassStateChanged(LIT, lit);
        });
    return button;
  }
}
