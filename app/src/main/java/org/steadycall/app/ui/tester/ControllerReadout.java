package org.steadycall.app.ui.tester;

import javafx.scene.layout.VBox;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Status;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.text.Words;

/** What the controller is doing just now, and why. */
final class ControllerReadout extends VBox {
  ControllerReadout(PhoneState state) {
    var figures = new Readout(state);
    figures.add("controller-state", "State", lately -> commonest(lately, Status.STATE));
    figures.add("limited-by", "Rate limited by", lately -> commonest(lately, Status.LIMIT));
    figures.add("capacity", "Estimated capacity", ControllerReadout::capacity);
    getChildren().add(Widgets.section("Right now", figures));
  }

  /** The word can change with each report, which is too fast to read. */
  private static String commonest(Stretch lately, Status status) {
    return lately.shares(status).stream()
        .findFirst()
        .map(entry -> Status.display(entry.getKey()))
        .orElse(Readout.UNKNOWN);
  }

  private static String capacity(Stretch lately) {
    double kbps = lately.mean(Figure.CAPACITY);
    return Double.isNaN(kbps) ? Readout.UNKNOWN : Words.format("%.0f kbit/s", kbps);
  }
}
