package org.steadycall.app.ui.screens;

import java.util.concurrent.atomic.DoubleAccumulator;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.AccessibleRole;
import javafx.scene.Scene;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.util.Duration;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.model.PhoneState;

/** Shows that the microphone hears the user. */
final class MicMeter extends HBox {
  private static final int BARS = 10;

  /** The meter's span under full scale. A quiet room lies below it. */
  private static final double DECIBELS = 50;

  private static final Duration INTERVAL = Duration.millis(70);
  private static final PseudoClass LIT = PseudoClass.getPseudoClass("lit");

  private final DoubleAccumulator loudest = new DoubleAccumulator(Math::max, 0);
  private final HBox bars = new HBox(3);
  private int lit;

  MicMeter(PhoneState state) {
    setId("mic-meter");
    getStyleClass().addAll("badge", "meter");
    setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    setAccessibleRole(AccessibleRole.TEXT);
    setAccessibleText("Microphone level");
    for (int i = 0; i < BARS; i++) {
      var bar = new Region();
      bar.getStyleClass().add("bar");
      bars.getChildren().add(bar);
    }
    bars.setAlignment(Pos.CENTER);
    var icon = new FontIcon();
    state.microphone.subscribe(
        place -> icon.setIconCode(place.isPresent() ? Material2MZ.MIC : Material2MZ.MIC_OFF));
    getChildren().addAll(icon, bars);

    var timer = new Timeline(new KeyFrame(INTERVAL, event -> update()));
    timer.setCycleCount(Animation.INDEFINITE);
    sceneProperty()
        .flatMap(Scene::windowProperty)
        .flatMap(window -> window.showingProperty())
        .orElse(false)
        .subscribe(
            showing -> {
              if (!showing) {
                timer.stop();
              } else {
                timer.play();
              }
            });
  }

  /** May be called from any thread. */
  void hear(double peak) {
    loudest.accumulate(peak);
  }

  /** It rises at once, and falls by a bar at a time. */
  private void update() {
    double level = 1 + 20 * Math.log10(loudest.getThenReset()) / DECIBELS;
    lit = (int) Math.max(Math.ceil(level * BARS), Math.max(0, lit - 1));
    for (int i = 0; i < BARS; i++) {
      bars.getChildren().get(i).pseudoClassStateChanged(LIT, i < lit);
    }
  }
}
