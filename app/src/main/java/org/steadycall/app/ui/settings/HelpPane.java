package org.steadycall.app.ui.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.steadycall.app.ui.kit.Widgets.SHORTCUT;

import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.diagnosis.ProblemReport;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;

/** The version, the keys, the licences, and the problem report. */
final class HelpPane extends VBox {
  private record Key(String keys, String action) {}

  private static final List<Key> KEYS =
      List.of(
          new Key(SHORTCUT + "D", "Mute"),
          new Key(SHORTCUT + "E", "Camera off"),
          new Key(SHORTCUT + "T", "Messages"),
          new Key(SHORTCUT + "W", "Hang up"),
          new Key("Space", "Talk, with push to talk on"),
          new Key("F11", "Full screen"),
          new Key(SHORTCUT + ",", "Settings"),
          new Key("F12", "Tester's pane"),
          new Key("F8", "Swap two thresholds"),
          new Key("Esc", "Close a pane, or decline a call"),
          new Key(SHORTCUT + "Q", "Quit"));

  HelpPane(Controls controls) {
    Label version =
        Widgets.text(
            ProblemReport.version() + ". It is free software, under the GPL, version 3 or later.");
    version.setId("version");
    getChildren()
        .add(
            Widgets.section(
                "Help and about",
                version,
                folded("keys", "Keys", HelpPane::keys),
                folded("licences", "Licences", HelpPane::licences),
                Widgets.button(
                    "problem-report",
                    "Save a problem report",
                    Material2MZ.SAVE_ALT,
                    () -> save(controls)),
                Widgets.hint(
                    "It is a text file about this computer, its devices and your last call. It holds no link, password or contact, and is sent nowhere.")));
  }

  private static TitledPane folded(String id, String title, Supplier<Node> content) {
    var pane = new TitledPane(title, null);
    pane.setId(id);
    pane.setAnimated(false);
    pane.setExpanded(false);
    pane.expandedProperty()
        .subscribe((before, open) -> pane.setContent(open ? content.get() : null));
    return pane;
  }

  private static Node keys() {
    var grid = new GridPane(12, 4);
    for (Key key : KEYS) {
      Label keys = Widgets.text(key.keys(), Styles.TEXT_BOLD);
      keys.setMinWidth(USE_PREF_SIZE);
      grid.addRow(grid.getRowCount(), keys, Widgets.text(key.action()));
    }
    return grid;
  }

  /** The file's columns would not fit the pane. */
  private static Node licences() {
    try (InputStream text = requireNonNull(HelpPane.class.getResourceAsStream("THIRD-PARTY.txt"))) {
      return Widgets.hint(
          new String(text.readAllBytes(), UTF_8).replaceAll("(?<=\\S) {2,}", " – "));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void save(Controls controls) {
    Widgets.askWhereToSave(this, "Save a problem report", "steadycall-report.txt")
        .ifPresent(controls::saveProblemReport);
  }
}
