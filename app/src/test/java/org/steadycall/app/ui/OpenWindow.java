package org.steadycall.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.testfx.util.WaitForAsyncUtils.asyncFx;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Control;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.steadycall.app.cli.Run;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.phone.Phone;
import org.steadycall.app.phone.Plans;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Settings;
import org.steadycall.media.picture.PictureSize;
import org.testfx.api.FxRobot;

/** The real window on a real phone, worked with TestFX's pointer and keyboard. */
final class OpenWindow implements AutoCloseable {
  static {
    System.setProperty("testfx.robot", "glass");
    Desktop.startToolkit();
  }

  final FxRobot robot = new FxRobot();
  final Stage stage;
  final Window window;
  private final WindowOnDemand front = new WindowOnDemand(false);
  private final Phone phone;
  private final Path folder;

  OpenWindow(Path folder) throws Exception {
    this(folder, new PictureSize(320, 180), settings -> settings);
  }

  OpenWindow(Path folder, PictureSize size, UnaryOperator<Settings> settings) throws Exception {
    this.folder = folder;
    var listen = new Plan.Listen(0, false, Optional.of(folder.resolve("invite")));
    Plan plan = Plans.of(listen, folder, size, Optional.empty(), settings);
    stage = asyncFx(() -> new Stage()).get();
    window = asyncFx(() -> new Window(stage, plan, listen, front.shell())).get();
    front.attach(window);
    phone = plan.newPhone(front);
    window.connect(phone);
    robot.interact(stage::requestFocus);
  }

  String link() throws Exception {
    return Run.linkIn(folder.resolve("invite"));
  }

  /** A headless peer, which rings this window. */
  Run caller(Object... options) throws Exception {
    return callerAt("peer", options);
  }

  /** The same, with the key of that install. */
  Run callerAt(String install, Object... options) throws Exception {
    return Run.headless(
        folder.resolve(install),
        "",
        Stream.concat(Stream.of("call", link()), Stream.of(options)).toArray());
  }

  Settings saved() {
    return new ConfigFolder(folder).settings().read();
  }

  <T extends Node> T find(String query, Class<T> type) {
    return robot.lookup(query).queryAs(type);
  }

  void await(String what, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !asyncFx(condition).get(); tries++) {
      assertThat(tries).as("waiting for " + what).isLessThan(1200);
      Thread.sleep(50);
    }
  }

  /** Waits for a node to be as wanted. One that is not on the screen yet is not. */
  <T extends Node> void await(String query, Class<T> type, Predicate<T> wanted) throws Exception {
    await(query, () -> robot.lookup(query).queryAllAs(type).stream().anyMatch(wanted));
  }

  void awaitText(String query, String start) throws Exception {
    await(query, Labeled.class, label -> label.isVisible() && label.getText().startsWith(start));
  }

  void awaitPicture(String view) throws Exception {
    await(view + " .image-view", ImageView.class, image -> image.getImage() != null);
  }

  /** With the pointer, so it must be in view. */
  void click(String query) throws Exception {
    await(query, Control.class, button -> !button.isDisabled() && button.getWidth() > 0);
    robot.clickOn(query);
  }

  /** Wherever it has been scrolled to. */
  void press(String query) throws Exception {
    await(query, ButtonBase.class, button -> !button.isDisabled());
    robot.interact(() -> find(query, ButtonBase.class).fire());
  }

  void enter(String query, String text) throws Exception {
    await(query, TextField.class, field -> !field.isDisabled());
    robot.interact(
        () -> {
          TextField field = find(query, TextField.class);
          field.setText(text);
          field.fireEvent(new ActionEvent());
        });
  }

  void slide(String query, double value) {
    robot.interact(() -> find(query, Slider.class).setValue(value));
  }

  void choose(String menu, String item) throws Exception {
    await(menu, MenuButton.class, button -> !button.isDisabled());
    robot.interact(
        () ->
            find(menu, MenuButton.class).getItems().stream()
                .filter(it -> it.getText().equals(item))
                .findFirst()
                .orElseThrow()
                .fire());
  }

  /** An item of the call's menu. */
  void more(String item) throws Exception {
    choose("#more", item);
  }

  /** Presses Tab until that control has the focus, and then the space bar. */
  void tabToAndPress(String id) throws Exception {
    await("#" + id, Control.class, button -> !button.isDisabled());
    for (int presses = 0;
        !asyncFx(() -> id.equals(stage.getScene().getFocusOwner().getId())).get();
        presses++) {
      assertThat(presses).as("Tab presses to reach " + id).isLessThan(40);
      robot.push(KeyCode.TAB);
    }
    robot.push(KeyCode.SPACE);
  }

  BufferedImage photograph(Node node) throws Exception {
    Image image = asyncFx(() -> node.snapshot(null, null)).get();
    int width = (int) image.getWidth();
    int height = (int) image.getHeight();
    var pixels = new int[width * height];
    image
        .getPixelReader()
        .getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
    var photo = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    photo.setRGB(0, 0, width, height, pixels, 0, width);
    return photo;
  }

  @Override
  public void close() {
    phone.close();
    window.close();
    front.close();
    robot.interact(() -> {});
  }
}
