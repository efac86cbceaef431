package org.steadycall.app.ui.screens;

import static org.steadycall.congestion.units.TimeDelta.millis;

import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.kit.VideoView;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.congestion.units.TimeDelta;

/** Shows that the microphone hears the user. */
final class MicMeter extends HBox {
  private static final int BARS = 10;

  /** The meter's span under full scale. A quiet room lies below it. */
  private static final double DECIBELS = 50;

  /** The meter moves once in so many frames of sound, which is 70 ms. */
  private static final int FRAMES = 7;

  /** A preview that has had no picture for this long is not waited for. */
  private static final TimeDelta LIVE = millis(350);

  private static final PseudoClass LIT = PseudoClass.getPseudoClass("lit");

  private final HBox bars = new HBox(3);
  private int frames;
  private double loudest;
  private volatile int lit;
  private volatile @Nullable VideoView preview;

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

    // A microphone that is muted or gone is heard no more, and must not leave its last level on
    // show.
    state.microphone.subscribe(this::clear);
    state.switches.subscribe(this::clear);
  }

  /** Has the meter move with the view's pictures, since each drawing copies the whole window. */
  void drawWith(VideoView view) {
    preview = view;
    view.addCompanion(this::draw);
  }

  /** It rises at once, and falls by a bar at a time. It may be called from any thread. */
  synchronized void hear(double peak) {
    loudest = Math.max(loudest, peak);
    if (++frames == FRAMES) {
      double level = 1 + 20 * Math.log10(loudest) / DECIBELS;
      light((int) Math.max(Math.ceil(level * BARS), Math.max(0, lit - 1)));
    }
  }

  private synchronized void clear() {
    light(0);
  }

  private void light(int count) {
    frames = 0;
    loudest = 0;
    boolean changed = count != lit;
    lit = count;
    VideoView awaited = preview;
    if (changed && (awaited == null || !awaited.hasDrawnWithin(LIVE))) {
      Platform.runLater(this::draw);
    }
  }

  private void draw() {
    for (int i = 0; i < BARS; i++) {
      bars.getChildren().get(i).pseudoClassStateChanged(LIT, i < lit);
    }
  }
}
