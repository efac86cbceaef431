package org.steadycall.app.ui.screens;

import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.Switches;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Session;

/** The round buttons that switch something on and off, in a call and before one. */
final class Toggles {
  private static final PseudoClass LIT = PseudoClass.getPseudoClass("lit");

  /** How a button looks in one of its two states. */
  record Face(Ikon icon, String name) {}

  private Toggles() {}

  /** The microphone's and the camera's, whose ids start with {@code prefix}. */
  static HBox ofDevices(String prefix, Session session) {
    ObservableValue<Switches> switches = session.state().switches;
    String key = " (" + Widgets.SHORTCUT;
    var bar =
        new HBox(
            toggle(
                prefix + "mute",
                switches.map(Switches::muted),
                session.controls()::toggleMute,
                new Face(Material2MZ.MIC, "Mute" + key + "D)"),
                new Face(Material2MZ.MIC_OFF, "Unmute" + key + "D)")),
            toggle(
                prefix + "camera-off",
                switches.map(Switches::cameraOff),
                session.controls()::toggleCamera,
                new Face(Material2MZ.VIDEOCAM, "Turn the camera off" + key + "E)"),
                new Face(Material2MZ.VIDEOCAM_OFF, "Turn the camera on" + key + "E)")));
    bar.getStyleClass().add("call-buttons");
    bar.setMaxSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
    return bar;
  }

  static Button toggle(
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
