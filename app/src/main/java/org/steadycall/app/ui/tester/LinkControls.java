package org.steadycall.app.ui.tester;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.CheckBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import org.kordamp.ikonli.material2.Material2AL;
import org.steadycall.app.tuning.Emulation;
import org.steadycall.app.tuning.Emulation.Part;
import org.steadycall.app.tuning.Preset;
import org.steadycall.app.ui.kit.TextSetting;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Session;

/** The link emulator. It is never saved, so no call starts with it on by accident. */
final class LinkControls extends VBox {
  private static final String OFF = "Off";

  private final Session session;
  private final MenuButton preset = Widgets.wide(new MenuButton());
  private final Map<Part, TextSetting> fields = new EnumMap<>(Part.class);

  LinkControls(Session session) {
    this.session = session;
    preset.setId("preset");
    preset.setAccessibleText("Emulated link");
    preset.getItems().add(item(OFF, Optional.empty()));
    Stream.of(Preset.values())
        .forEach(it -> preset.getItems().add(item(it.title(), Optional.of(it.link()))));
    TextSetting trace = field(Part.TRACE, "Or a mahimahi trace", "No file");
    trace.withButton(
        Widgets.iconButton(
            "choose-trace",
            "Choose a trace file",
            Material2AL.FOLDER_OPEN,
            () -> chooseFor(trace)));
    var parts =
        new VBox(
            8,
            LawControls.pair(
                field(Part.CAPACITY, "Capacity, kbit/s", "No limit"),
                field(Part.QUEUE, "Queue, ms or packets", "300 ms")),
            trace,
            LawControls.pair(
                field(Part.DELAY, "Delay, ms", "0"), field(Part.JITTER, "Jitter, ms", "0")),
            LawControls.pair(
                field(Part.LOSS, "Loss, %", "0"), field(Part.BURST, "In bursts of", "1 packet")),
            field(Part.STALL, "Stalls", "Such as 70 ms every 520 ms"),
            field(Part.REROUTE, "A change of route", "Such as 90 ms at 20 s"),
            check(Part.DIRECTION, "both", "Acts on the way in too", Emulation::actsBothWays),
            check(Part.UPLOAD, "on", "An upload competes", link -> link.isOn(Part.UPLOAD)),
            check(Part.DOWNLOAD, "on", "A download competes", link -> link.isOn(Part.DOWNLOAD)));
    Widgets.shownWhile(session.state().tuning.map(tuning -> tuning.link().isPresent()), parts);
    getChildren().add(Widgets.section("Emulated link", preset, parts));
    session.state().tuning.subscribe(tuning -> show(tuning.link()));
  }

  private MenuItem item(String title, Optional<Emulation> link) {
    var item = new MenuItem(title);
    item.setOnAction(event -> use(link));
    return item;
  }

  private TextSetting field(Part part, String name, String whenEmpty) {
    var field =
        new TextSetting("link-" + part, name, whenEmpty, text -> change(part, text.orElse("")));
    fields.put(part, field);
    return field;
  }

  private CheckBox check(Part part, String whenTicked, String name, Predicate<Emulation> isOn) {
    var box = new CheckBox(name);
    box.setId("link-" + part);
    Runnable show =
        () -> box.setSelected(session.state().tuning.get().link().filter(isOn).isPresent());
    box.setOnAction(
        event -> {
          change(part, box.isSelected() ? whenTicked : "");
          show.run();
        });
    session.state().tuning.subscribe(tuning -> show.run());
    return box;
  }

  /** Off the JavaFX thread, since a trace is read. */
  private void change(Part part, String value) {
    Optional<Emulation> before = session.state().tuning.get().link();
    session
        .controls()
        .inBackground(
            () -> {
              try {
                use(before.map(link -> link.with(part, value)));
              } catch (IllegalArgumentException e) {
                Platform.runLater(
                    () ->
                        requireNonNull(fields.getOrDefault(part, fields.get(Part.CAPACITY)))
                            .refuse(String.valueOf(e.getMessage())));
              }
            });
  }

  private void use(Optional<Emulation> link) {
    session.controls().tune(tuning -> tuning.withLink(link));
  }

  private void chooseFor(TextSetting trace) {
    var chooser = new FileChooser();
    chooser.setTitle("Choose a mahimahi trace");
    Optional.ofNullable(chooser.showOpenDialog(getScene().getWindow()))
        .map(File::getPath)
        .ifPresent(trace::enter);
  }

  private void show(Optional<Emulation> link) {
    preset.setText(link.map(on -> on.preset().map(Preset::title).orElse("Your own")).orElse(OFF));
    fields.forEach((part, field) -> field.show(link.map(on -> on.parts().get(part))));
  }
}
