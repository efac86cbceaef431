package org.steadycall.app.ui;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import javafx.application.Application;
import javafx.geometry.Rectangle2D;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** The theme, the style sheet, the icon and the first size of a window. */
final class Look {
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
            Math.min(height, desktop.getHeight() * 0.94));
    scene.getStylesheets().add(resource("window.css"));
    stage.setScene(scene);
    stage.setTitle("Steadycall");
    stage.getIcons().add(new Image(resource("icon.png"), 128, 128, true, true));
    return scene;
  }

  private static String resource(String name) {
    return requireNonNull(Look.class.getResource(name)).toExternalForm();
  }
}
