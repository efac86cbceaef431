package org.steadycall.app.ui.settings;

import java.io.File;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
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
    var chooser = new FileChooser();
    chooser.setTitle("Save a problem report");
    chooser.setInitialFileName("steadycall-report.txt");
    File file = chooser.showSaveDialog(getScene().getWindow());
    if (file != null) {
      controls.saveProblemReport(file.toPath());
    }
  }
}
