package org.steadycall.app.ui.settings;

import java.util.List;
import java.util.Optional;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.events.Switches;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.settings.DeviceMenu.Choice;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;

/** The choice of camera, microphone and speaker. Each acts at once, in a call too. */
final class DevicesPane extends VBox {
  private static final String PATTERN = "Test pattern";
  private static final String NO_CAMERA = "No camera";

  private final DeviceMenu camera;
  private final DeviceMenu microphone;
  private final DeviceMenu speaker;

  DevicesPane(Settings initial, Session session) {
    super(10);
    Controls controls = session.controls();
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
      getChildren().add(new VBox(4, Widgets.text(menu.getAccessibleText(), "field-name"), menu));
    }
    getChildren().add(processing);

    PhoneState state = session.state();
    state.camera.subscribe(source -> showCamera(source, state.switches.get()));
    state.switches.subscribe(switches -> showCamera(state.camera.get(), switches));
    state.microphone.subscribe(
        place -> microphone.setText(place.map(Place::label).orElse("No microphone")));
    state.speaker.subscribe(place -> speaker.setText(place.map(Place::label).orElse("No speaker")));
  }

  private void showCamera(Optional<Source> source, Switches switches) {
    camera.setText(
        source.map(DevicesPane::nameOf).orElse(switches.cameraOff() ? "Turned off" : NO_CAMERA));
  }

  private static DeviceMenu soundMenu(Role role, String title, Controls controls) {
    return new DeviceMenu(
        role.toString(),
        title,
        () ->
            Hardware.ofThisMachine().sound().list(role).devices().stream()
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
    List<Source.Device> devices = Hardware.ofThisMachine().cameras();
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
    return source.isShared() ? "The " + source.title() : PATTERN;
  }
}
