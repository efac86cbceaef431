package org.steadycall.app.ui.screens;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.events.Switches;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.MediaException;
import org.steadycall.media.Playhead;
import org.steadycall.media.Threads;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Shareable;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.picture.Scaler;
import org.steadycall.media.sound.ComputerSound;

/** Asks which screen or window to share. Nothing is sent until one is chosen. */
final class SharePicker {
  private static final PictureSize THUMBNAIL = new PictureSize(176, 110);

  /** In pixels: three tiles across, and two down. */
  private static final double WIDTH = 690;

  private static final double HEIGHT = 330;

  private final Prompt prompt;
  private final Controls controls;
  private final FlowPane tiles = new FlowPane(8, 8);
  private final CheckBox withSound =
      new CheckBox("Share sound too: a window's own, or with a screen the computer's");
  private final Label remark = Widgets.note("share-remark", "hint");
  private final Label soundRemark = Widgets.note("sound-remark", "hint");
  private volatile boolean closed;

  private SharePicker(Prompt prompt, Controls controls) {
    this.prompt = prompt;
    this.controls = controls;
  }

  static void show(Prompt prompt, Controls controls) {
    new SharePicker(prompt, controls).open();
  }

  private void open() {
    tiles.setAlignment(Pos.TOP_CENTER);
    tiles.setPrefWrapLength(WIDTH);
    withSound.setId("share-sound");
    withSound.setDisable(true);
    ScrollPane scroll = Widgets.scrolling(tiles);
    scroll.setMaxHeight(HEIGHT);
    scroll.setMinHeight(0);
    var content = new VBox(10, scroll, remark, withSound, soundRemark);
    content.setAlignment(Pos.CENTER);
    prompt.showWide(
        Material2MZ.SCREEN_SHARE,
        "Choose what to share",
        "The others see it large, with your camera beside it.",
        content,
        WIDTH);
    content.parentProperty().subscribe(parent -> closed = parent == null);
    controls.askDevices(this::list);
    controls.askDevices(
        () -> {
          Optional<String> obstacle = ComputerSound.obstacle();
          Platform.runLater(
              () -> {
                withSound.setDisable(obstacle.isPresent());
                soundRemark.setText(obstacle.orElse(""));
              });
        });
  }

  /** On Wayland, even a thumbnail would need the user's word. */
  private void list() {
    Shareable found = Shareable.find();
    List<ImageView> thumbnails = found.sources().stream().map(source -> new ImageView()).toList();
    Platform.runLater(
        () -> {
          remark.setText(found.remark().orElse(""));
          IntStream.range(0, thumbnails.size())
              .forEach(
                  i -> tiles.getChildren().add(tile(i, found.sources().get(i), thumbnails.get(i))));
        });
    for (int i = 0; i < thumbnails.size() && !closed && !Shareable.isWayland(); i++) {
      photograph(found.sources().get(i), thumbnails.get(i));
    }
  }

  private Button tile(int index, Source source, ImageView thumbnail) {
    String name =
        source instanceof Source.Window window
            ? window.name()
            : source instanceof Source.Monitor monitor
                ? "Screen " + (monitor.index() + 1)
                : Shareable.isWayland() ? "A screen or a window" : "The whole screen";
    Button tile =
        Widgets.button(
            "share-" + index,
            name,
            Material2AL.DESKTOP_WINDOWS,
            () -> {
              prompt.hide();
              controls.share(Optional.of(new Switches.Share(source, withSound.isSelected())));
            },
            "tile");
    var frame = new StackPane(tile.getGraphic(), thumbnail);
    frame.setPrefSize(THUMBNAIL.width(), THUMBNAIL.height());
    tile.setGraphic(frame);
    Widgets.name(tile, name);
    return tile;
  }

  private void photograph(Source source, ImageView into) {
    var taken = new AtomicBoolean();
    Timestamp deadline = Threads.now().plus(seconds(2));
    try (var scaler = new Scaler()) {
      Hardware.ofThisMachine()
          .film(
              source,
              Demand.inFull(THUMBNAIL),
              new Playhead(),
              () -> taken.get() || closed || Threads.now().hasReached(deadline),
              picture -> {
                PictureSize size = picture.size().fittedWithin(THUMBNAIL);
                int stride = 4 * Scaler.paddedWidth(size);
                var pixels = ByteBuffer.allocateDirect(stride * size.height());
                scaler.toBgra(picture, size, pixels);
                var image = new WritableImage(size.width(), size.height());
                image
                    .getPixelWriter()
                    .setPixels(
                        0,
                        0,
                        size.width(),
                        size.height(),
                        PixelFormat.getByteBgraPreInstance(),
                        pixels,
                        stride);
                taken.set(true);
                Platform.runLater(() -> into.setImage(image));
              });
    } catch (MediaException expected) {
      // It keeps its icon. If it is chosen, the user is told what is wrong.
    }
  }
}
