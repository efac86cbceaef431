package org.steadycall.app.ui.model;

import java.util.function.UnaryOperator;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.steadycall.app.settings.Desk;

/** How the window is laid out. What is in {@link Desk} is saved. */
public final class View {
  /** What stands beside the picture. */
  public enum Side {
    NONE,
    SETTINGS,
    TESTER
  }

  public final ObjectProperty<Side> side;
  public final BooleanProperty fullScreen = new SimpleBooleanProperty();
  private final ObjectProperty<Desk> desk;
  private final Controls controls;

  public View(Desk initial, Controls controls) {
    this.controls = controls;
    desk = new SimpleObjectProperty<>(initial);
    side = new SimpleObjectProperty<>(initial.testerPane() ? Side.TESTER : Side.NONE);

    side.subscribe((before, now) -> change(it -> it.withTesterPane(now == Side.TESTER)));
  }

  public ObservableValue<Desk> desk() {
    return desk;
  }

  public void change(UnaryOperator<Desk> change) {
    if (!change.apply(desk.get()).equals(desk.get())) {
      desk.set(change.apply(desk.get()));
      controls.save(saved -> saved.withDesk(change.apply(saved.desk())));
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
    Desk now = desk.get();
    controls.tune(
        tuning ->
            tuning.withThreshold(
                tuning.parameters().threshold().equals(now.first()) ? now.second() : now.first()));
  }
}
