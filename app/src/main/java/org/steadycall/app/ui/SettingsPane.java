package org.steadycall.app.ui;

import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.steadycall.app.settings.Settings;
import org.steadycall.transport.clock.NtpServer;
import org.steadycall.transport.identity.Peer;

/** The settings, beside the figures that they move. */
final class SettingsPane extends ScrollPane {
  private final LiveFigures figures = new LiveFigures();
  private final DevicesPane devices;

  SettingsPane(Settings initial, Controls controls, Reachability reachability) {
    getStyleClass().add("settings");
    setFitToWidth(true);
    devices = new DevicesPane(initial, controls);
    var name =
        new TextSetting(
            "name",
            "Your name",
            "Shown to the other side",
            text -> reachability.setName(text.flatMap(Peer::cleanName)));
    name.show(initial.name());
    var ntpServer =
        new TextSetting(
            "ntp-server",
            "NTP server",
            "None: the call needs no server",
            text -> controls.useNtpServer(text.map(NtpServer::parse)));
    ntpServer.show(initial.ntpServer());
    var content =
        new VBox(
            new ThresholdControl(initial.threshold(), controls),
            figures,
            name,
            devices,
            new InternetPane(reachability),
            ntpServer);
    content.getStyleClass().add("settings-content");
    setContent(content);
  }

  LiveFigures figures() {
    return figures;
  }

  DevicesPane devices() {
    return devices;
  }
}
