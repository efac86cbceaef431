package org.steadycall.app.ui.settings;

import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.Session;

/** Starting at login, and quitting. */
final class StartPane extends VBox {
  StartPane(Session session) {
    Controls controls = session.controls();
    var atLogin = new CheckBox("Start when I log in");
    atLogin.setId("start-at-login");
    atLogin.setDisable(true);
    controls
        .loginItem()
        .ifPresent(
            item -> {
              Runnable showState =
                  () -> {
                    boolean on = item.isOn();
                    Platform.runLater(
                        () -> {
                          atLogin.setSelected(on);
                          atLogin.setDisable(false);
                        });
                  };
              controls.inBackground(showState);
              atLogin.setOnAction(
                  event -> {
                    boolean on = atLogin.isSelected();
                    controls.inBackground(() -> item.set(on));
                    controls.inBackground(showState);
                  });
            });
    Button quit =
        Widgets.button(
            "quit",
            "Quit Steadycall",
            Material2MZ.POWER_SETTINGS_NEW,
            () -> session.view().quit.complete(null));
    quit.disableProperty().bind(session.state().call.map(Optional::isPresent));
    getChildren()
        .add(
            Widgets.section(
                "Being there for calls",
                atLogin,
                Widgets.hint(
                    "Closing the window leaves Steadycall in the tray, if the desktop has one. Nobody can call you once it has quit."),
                quit));
  }
}
