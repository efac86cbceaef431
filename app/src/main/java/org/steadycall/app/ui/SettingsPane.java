package org.steadycall.app.ui;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.steadycall.app.settings.Settings;
import org.steadycall.transport.clock.NtpServer;

/** The settings, beside the figures that they move. */
final class SettingsPane extends ScrollPane {

  private final Controls controls;
  private final LiveFigures figures = new LiveFigures();
  private final DevicesPane devices;
  private final TextField ntpServer = new TextField();
  private final Label ntpError = Widgets.fieldError("ntp-error");
  private Optional<NtpServer> server;

  SettingsPane(Settings initial, Controls controls) {
    this.controls = controls;
    getStyleClass().add("settings");
    setFitToWidth(true);
    devices = new DevicesPane(initial, controls);

    server = initial.ntpServer();
    ntpServer.setId("ntp-server");
    ntpServer.setAccessibleText("NTP server");
    ntpServer.setPromptText("None: the call needs no server");
    ntpServer.setText(server.map(NtpServer::toString).orElse(""));
    ntpServer.setOnAction(event -> applyNtpServer());
    ntpServer.focusedProperty().addListener((property, before, after) -> applyNtpServer());

    var content =
        new VBox(
            new ThresholdControl(initial.threshold(), controls),
            figures,
            devices,
            new VBox(6, Widgets.text("NTP server", Styles.TEXT_BOLD), ntpServer, ntpError));
    content.getStyleClass().add("settings-content");
    setContent(content);
  }

  LiveFigures figures() {
    return figures;
  }

  DevicesPane devices() {
    return devices;
  }

  private void applyNtpServer() {
    try {
      Optional<NtpServer> typed =
          Optional.of(ntpServer.getText()).filter(text -> !text.isBlank()).map(NtpServer::parse);
      ntpError.setText("");
      if (!typed.equals(server)) {
        server = typed;
        controls.useNtpServer(typed);
      }
    } catch (IllegalArgumentException e) {
      ntpError.setText(e.getMessage());
    }
  }
}
