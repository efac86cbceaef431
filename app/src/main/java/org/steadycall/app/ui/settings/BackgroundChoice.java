package org.steadycall.app.ui.settings;

import java.io.File;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import org.steadycall.app.settings.Background;
import org.steadycall.app.ui.kit.Choice;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;

/** What stands behind the user. */
final class BackgroundChoice extends VBox {
  private enum Kind {
    NONE,
    BLUR,
    IMAGE
  }

  private final Controls controls;
  private final Choice<Kind> choice =
      new Choice<>(
          "Background",
          List.of(
              new Choice.Option<>("background-none", "As it is", Kind.NONE),
              new Choice.Option<>("background-blur", "Blurred", Kind.BLUR),
              new Choice.Option<>("background-image", "A picture…", Kind.IMAGE)),
          this::choose);

  BackgroundChoice(Controls controls) {
    this.controls = controls;
    getChildren().add(Widgets.section("Background", choice));
    showInForce();
  }

  private void choose(Kind kind) {
    if (kind == Kind.IMAGE) {
      // The button finishes its own change first, so that a cancelled choice can be taken back.
      Platform.runLater(this::askForImage);
    } else {
      controls.setBackground(Optional.of(Background.BLUR).filter(any -> kind == Kind.BLUR));
    }
  }

  private void askForImage() {
    var chooser = new FileChooser();
    chooser.setTitle("Choose a background");
    chooser
        .getExtensionFilters()
        .add(
            new FileChooser.ExtensionFilter(
                "Pictures", "*.jpg", "*.jpeg", "*.png", "*.webp", "*.JPG", "*.JPEG", "*.PNG"));
    Optional.ofNullable(chooser.showOpenDialog(getScene().getWindow()))
        .map(File::toPath)
        .ifPresent(
            image -> controls.setBackground(Optional.of(new Background(Optional.of(image)))));
    showInForce();
  }

  private void showInForce() {
    choice.show(
        controls
            .inForce()
            .background()
            .map(now -> now.image().isPresent() ? Kind.IMAGE : Kind.BLUR)
            .orElse(Kind.NONE));
  }
}
