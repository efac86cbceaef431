package org.steadycall.app.ui.tester;

import atlantafx.base.theme.Styles;
import javafx.scene.control.Button;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.report.CallReport;
import org.steadycall.app.stats.report.Export;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Session;

/** Saves the running call, or else the last. */
final class ExportButtons extends VBox {
  private final Session session;

  ExportButtons(Session session) {
    this.session = session;
    var buttons = new FlowPane(6, 6);
    for (Export form : Export.values()) {
      Button button =
          Widgets.button(
              "export-" + form.extension(),
              form.title(),
              Material2MZ.SAVE_ALT,
              () -> save(form),
              Styles.SMALL);
      button.setAccessibleText("Export as " + form.title());
      buttons.getChildren().add(button);
    }
    buttons
        .disableProperty()
        .bind(session.state().beat.map(beat -> session.state().log().seconds() == 0));
    getChildren().add(Widgets.section("Export this call, or the last", buttons));
  }

  private void save(Export form) {
    CallLog log = session.state().log();
    Widgets.askWhereToSave(this, "Export as " + form.title(), Widgets.nameForNow(form.extension()))
        .ifPresent(
            file ->
                session
                    .controls()
                    .export(
                        form,
                        new CallReport.Named(
                            String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", ""),
                            log.whole()),
                        file));
  }
}
