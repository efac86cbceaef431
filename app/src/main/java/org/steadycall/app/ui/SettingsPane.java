package org.steadycall.app.ui;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.steadycall.app.settings.Settings;
import org.steadycall.media.camera.Source;
import org.steadycall.transport.clock.NtpServer;

/** The settings, beside the figures that they move. */
final class SettingsPane extends ScrollPane {
  private static final String PATTERN = "Test pattern";
  private static final String NONE = "No camera";

  private final Controls controls;
  private final LiveFigures figures = new LiveFigures();
  private final MenuButton camera = new MenuButton("Looking for a camera…");
  private final TextField ntpServer = new TextField();
  private final Label ntpError = Widgets.fieldError("ntp-error");
  private Optional<NtpServer> server;

  SettingsPane(Settings initial, Controls controls) {
    this.controls = controls;
    getStyleClass().add("settings");
    setFitToWidth(true);
    camera.setId("camera");
    camera.setAccessibleText("Camera");
    camera.setMnemonicParsing(false);
    camera.setMaxWidth(Double.MAX_VALUE);
    // A camera may have been plugged in since the last look.
    camera.setOnShowing(event -> refreshCameras());
    offerCameras(List.of());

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
            new VBox(6, Widgets.text("Camera", Styles.TEXT_BOLD), camera),
            new VBox(6, Widgets.text("NTP server", Styles.TEXT_BOLD), ntpServer, ntpError));
    content.getStyleClass().add("settings-content");
    setContent(content);
  }

  LiveFigures figures() {
    return figures;
  }

  /** May be called from any thread. */
  void refreshCameras() {
    controls.listCameras(devices -> Platform.runLater(() -> offerCameras(devices)));
  }

  void showCamera(Optional<Source> source) {
    camera.setText(source.map(SettingsPane::nameOf).orElse(NONE));
  }

  private void offerCameras(List<Source.Device> devices) {
    var items = new ArrayList<MenuItem>();
    for (Source.Device device : devices) {
      // A name outlasts unplugging, and an id tells twins apart.
      boolean twin =
          devices.stream().filter(other -> other.name().equals(device.name())).count() > 1;
      items.add(item(device.name(), twin ? device.id() : device.name()));
    }
    items.addAll(List.of(item(PATTERN, "pattern"), item(NONE, "none")));
    camera.getItems().setAll(items);
  }

  private MenuItem item(String text, String cameraName) {
    var item = new MenuItem(text);
    item.setMnemonicParsing(false);
    item.setOnAction(event -> controls.useCamera(cameraName));
    return item;
  }

  private static String nameOf(Source source) {
    if (source instanceof Source.Device device) {
      return device.name();
    }
    if (source instanceof Source.VideoFile file) {
      return String.valueOf(file.path().getFileName());
    }
    return source instanceof Source.Pipe pipe ? String.valueOf(pipe.path().getFileName()) : PATTERN;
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
