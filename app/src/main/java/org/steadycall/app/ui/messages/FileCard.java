package org.steadycall.app.ui.messages;

import atlantafx.base.theme.Styles;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.desktop.FileOpener;
import org.steadycall.app.events.Transfer;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;

/** A file in the conversation: how far it has come, and what can be done with it. */
final class FileCard extends VBox {
  FileCard(ObservableValue<Transfer> file, Controls controls) {
    super(6);
    Transfer offer = file.getValue();
    Label status = Widgets.hint("");
    status.getStyleClass().add("file-status");
    status.textProperty().bind(file.map(Transfer::status));
    var progress = new ProgressBar();
    progress.setAccessibleText(offer.name());
    progress
        .progressProperty()
        .bind(file.map(now -> (double) now.done() / Math.max(1, now.size())));
    ObservableValue<Boolean> asks =
        file.map(now -> now.stage() == Transfer.Stage.OFFERED && !now.id().outgoing());
    Runnable cancel = () -> controls.cancel(offer);
    // What a stranger has sent is not run by one click, so only its folder opens.
    Runnable reveal =
        () ->
            file.getValue()
                .saved()
                .ifPresent(
                    saved ->
                        controls.inBackground(
                            () -> FileOpener.open(saved.toAbsolutePath().resolveSibling(""))));
    getChildren()
        .addAll(
            Widgets.text(offer.title(), Styles.TEXT_BOLD),
            Widgets.shownWhile(
                file.map(now -> now.stage() == Transfer.Stage.ACCEPTED), Widgets.wide(progress)),
            status,
            Widgets.shownWhile(
                asks,
                Widgets.row(
                    Widgets.button(
                        "accept-file",
                        "Accept",
                        Material2MZ.SAVE_ALT,
                        () -> controls.accept(offer, downloads()),
                        Styles.ACCENT),
                    Widgets.button("decline-file", "Decline", Material2AL.CLOSE, cancel))),
            Widgets.shownWhile(
                file.map(
                    now ->
                        !now.isOver()
                            && (now.id().outgoing() || now.stage() == Transfer.Stage.ACCEPTED)),
                Widgets.button("cancel-file", "Cancel", Material2AL.CLOSE, cancel)),
            Widgets.shownWhile(
                file.map(now -> now.saved().isPresent()),
                Widgets.button(
                    "reveal-file", "Show in its folder", Material2AL.FOLDER_OPEN, reveal)));
  }

  private static Path downloads() {
    Path home = Path.of(System.getProperty("user.home"));
    return Files.isDirectory(home.resolve("Downloads")) ? home.resolve("Downloads") : home;
  }
}
