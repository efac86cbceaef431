package org.steadycall.app.ui;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import javafx.animation.PauseTransition;
import javafx.application.Application;
import javafx.geometry.Rectangle2D;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;

/** The theme, the style sheet, the icon and the first size of a window. */
final class Look {
  // In pixels.
  private static final double MIN_SIDE = 360;
  private static final double TITLE_BAR = 40;

  /** A window manager has placed a new window well within this. */
  private static final Duration SETTLING = Duration.seconds(1);

  private Look() {}

  static void setLight(boolean light) {
    Application.setUserAgentStylesheet(
        (light ? new PrimerLight() : new PrimerDark()).getUserAgentStylesheet());
  }

  /** The window is made no larger than the desktop. */
  static Scene dress(Stage stage, Parent root, double width, double height) {
    Rectangle2D desktop = Screen.getPrimary().getVisualBounds();
    var scene =
        new Scene(
            root,
            Math.min(width, desktop.getWidth()),
            Math.min(height, desktop.getHeight() - TITLE_BAR));
    holdSize(stage, scene);
    // JavaFX would centre the window without its title bar, and so push its foot off a small
    // desktop.
    stage.setX(desktop.getMinX() + (desktop.getWidth() - scene.getWidth()) / 2);
    stage.setY(desktop.getMinY() + (desktop.getHeight() - TITLE_BAR - scene.getHeight()) / 3);
    scene.getStylesheets().add(resource("window.css"));
    stage.setScene(scene);
    stage.setTitle("Steadycall");
    stage.getIcons().add(new Image(resource("icon.png"), 128, 128, true, true));
    return scene;
  }

  /** Under some window managers, JavaFX 21 shrinks a new window to its least size (JDK-8316423). */
  private static void holdSize(Stage stage, Scene scene) {
    stage.setMinWidth(scene.getWidth());
    stage.setMinHeight(scene.getHeight());
    var settling = new PauseTransition(SETTLING);
    settling.setOnFinished(
        event -> {
          stage.setMinWidth(MIN_SIDE);
          stage.setMinHeight(MIN_SIDE);
        });
    stage.setOnShown(event -> settling.play());
  }

  private static String resource(String name) {
    return requireNonNull(Look.class.getResource(name)).toExternalForm();
  }
}
