package org.steadycall.app.ui.model;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.congestion.Threshold;

/** How the window is laid out. What is in {@link WindowPreferences} is saved. */
public final class View {
  /** What stands beside the picture. */
  public enum Side {
    NONE,
    SETTINGS,
    TESTER,
    MESSAGES
  }

  public final ObjectProperty<Side> side;
  public final BooleanProperty fullScreen = new SimpleBooleanProperty();

  /** Whether the user has put the window away. It may still show for a ringing call. */
  public final BooleanProperty inTray = new SimpleBooleanProperty();

  /** Completes when the program is to end. */
  public final CompletableFuture<Void> quit = new CompletableFuture<>();

  private final ObjectProperty<WindowPreferences> preferences;
  private final Controls controls;
  private Consumer<String> onSwap = sentence -> {};

  public View(WindowPreferences initial, Controls controls) {
    this.controls = controls;
    preferences = new SimpleObjectProperty<>(initial);
    side = new SimpleObjectProperty<>(initial.testerPane() ? Side.TESTER : Side.NONE);

    side.subscribe((before, now) -> change(it -> it.withTesterPane(now == Side.TESTER)));
  }

  public ObservableValue<WindowPreferences> preferences() {
    return preferences;
  }

  public void change(UnaryOperator<WindowPreferences> change) {
    if (!change.apply(preferences.get()).equals(preferences.get())) {
      preferences.set(change.apply(preferences.get()));
      controls.save(saved -> saved.withPreferences(change.apply(saved.preferences())));
    }
  }

  public void toggle(Side pane) {
    side.set(side.get() == pane ? Side.NONE : pane);
  }

  public void closeSide() {
    side.set(Side.NONE);
  }

  public void toggleFullScreen() {
    fullScreen.set(!fullScreen.get());
  }

  /** Goes to the first of the two thresholds, or from there to the second. It is not saved. */
  public void swapThreshold() {
    WindowPreferences now = preferences.get();
    controls.tune(
        tuning -> {
          boolean toSecond = tuning.parameters().threshold().equals(now.first());
          Threshold next = toSecond ? now.second() : now.first();
          Platform.runLater(
              () ->
                  onSwap.accept(
                      "Threshold "
                          + (toSecond ? "B" : "A")
                          + " is in force: "
                          + Settings.format(next)
                          + (next instanceof Threshold.Fixed ? " ms." : ".")));
          return tuning.withThreshold(next);
        });
  }

  /** Hears a sentence on what each swap did. */
  public void onSwap(Consumer<String> listener) {
    onSwap = listener;
  }
}
