package org.steadycall.app.ui.kit;

import java.util.List;
import javafx.animation.KeyFrame;
import javafx.animation.KeyValue;
import javafx.animation.Timeline;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.util.Duration;

/** Fades controls away while the pointer and the keyboard rest. They can still take the focus. */
public final class Fader {
  private static final Duration REST = Duration.seconds(3);
  private static final Duration FADE = Duration.millis(400);

  private final Node area;
  private final DoubleProperty opacity = new SimpleDoubleProperty(1);
  private final List<Node> controls;
  private final Timeline fade =
      new Timeline(
          new KeyFrame(REST, new KeyValue(opacity, 1)),
          new KeyFrame(REST.add(FADE), new KeyValue(opacity, 0)));

  public Fader(Node area, Node... controls) {
    this.area = area;
    this.controls = List.of(controls);
    for (Node control : controls) {
      control.opacityProperty().bind(opacity);
      control.hoverProperty().subscribe(this::wake);
    }
    fade.setOnFinished(event -> area.setCursor(Cursor.NONE));
    area.addEventFilter(MouseEvent.MOUSE_MOVED, event -> wake());
    area.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> wake());
    area.addEventFilter(KeyEvent.ANY, event -> wake());
    area.focusWithinProperty().subscribe(this::wake);
  }

  public void wake() {
    fade.stop();
    opacity.set(1);
    area.setCursor(null);
    if (controls.stream().noneMatch(Node::isHover)) {
      fade.playFromStart();
    }
  }
}
