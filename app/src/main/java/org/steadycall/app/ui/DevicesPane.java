package org.steadycall.app.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.ui.DeviceMenu.Choice;
import org.steadycall.media.camera.Cameras;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;
import org.steadycall.media.sound.SoundDevices;

/** The choice of camera, microphone and speaker. Each acts at once, in a call too. */
final class DevicesPane extends VBox {
  private static final String PATTERN = "Test pattern";
  private static final String NO_CAMERA = "No camera";

  private final DeviceMenu camera;
  private final DeviceMenu microphone;
  private final DeviceMenu speaker;

  DevicesPane(Settings initial, Controls controls) {
    super(6);
    camera =
        new DeviceMenu(
            "camera",
            "Camera",
            DevicesPane::cameras,
            List.of(new Choice(PATTERN, "pattern"), new Choice(NO_CAMERA, "none")),
            controls,
            controls::useCamera);
    microphone = soundMenu(Role.MICROPHONE, "Microphone", controls);
    speaker = soundMenu(Role.SPEAKER, "Speaker", controls);
    var processing = new CheckBox("Remove echo and noise");
    processing.setId("voice-processing");
    processing.setSelected(initial.voiceProcessing());
    processing.setOnAction(event -> controls.setVoiceProcessing(processing.isSelected()));
    for (DeviceMenu menu : List.of(camera, microphone, speaker)) {
      getChildren().addAll(Widgets.text(menu.getAccessibleText(), Styles.TEXT_BOLD), menu);
    }
    getChildren().add(processing);
  }

  void showCamera(Optional<Source> source) {
    camera.setText(source.map(DevicesPane::nameOf).orElse(NO_CAMERA));
  }

  void show(Role role, Optional<Place> place) {
    (role == Role.MICROPHONE ? microphone : speaker)
        .setText(place.map(Place::label).orElse("No " + role));
  }

  private static DeviceMenu soundMenu(Role role, String title, Controls controls) {
    return new DeviceMenu(
        role.toString(),
        title,
        () ->
            SoundDevices.list(role).stream()
                .filter(device -> !device.isMonitor())
                .map(device -> new Choice(device.label(), device.id()))
                .toList(),
        List.of(
            new Choice(new Place.SystemDefault().label(), "default"),
            new Choice("No " + role, "none")),
        controls,
        name -> controls.use(role, name));
  }

  /** A name outlasts unplugging, and an id tells twins apart. */
  private static List<Choice> cameras() {
    List<Source.Device> devices = Cameras.list();
    return devices.stream()
        .map(
            device ->
                new Choice(
                    device.name(),
                    devices.stream().filter(other -> other.name().equals(device.name())).count() > 1
                        ? device.id()
                        : device.name()))
        .toList();
  }

  private static String nameOf(Source source) {
    if (source instanceof Source.Device device) {
      return device.name();
    }
    if (source instanceof Source.VideoFile file) {
      return String.valueOf(file.path().getFileName());
    }
    if (source instanceof Source.Pipe pipe) {
      return String.valueOf(pipe.path().getFileName());
    }
    return source instanceof Source.Screen ? "The screen" : PATTERN;
  }
}
