package org.steadycall.app.ui.settings;

import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;

/** Saves what is needed to look into a problem. */
final class HelpPane extends VBox {
  HelpPane(Controls controls) {
    getChildren()
        .add(
            Widgets.section(
                "If something is wrong",
                Widgets.button(
                    "problem-report",
                    "Save a problem report",
                    Material2MZ.SAVE_ALT,
                    () -> save(controls)),
                Widgets.hint(
                    "It is a text file about this computer, its devices and your last call. It holds no link, password or contact, and is sent nowhere.")));
  }

  private void save(Controls controls) {
    Widgets.askWhereToSave(this, "Save a problem report", "steadycall-report.txt")
        .ifPresent(controls::saveProblemReport);
  }
}
