package org.steadycall.app.ui.messages;

import atlantafx.base.theme.Styles;
import java.io.File;
import javafx.beans.binding.Bindings;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.kit.SidePane;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.Transcript;
import org.steadycall.app.ui.model.View;

/**
 * The call's messages and files. They stay until a call with someone else, and are stored only if
 * the user saves them.
 */
public final class MessagesPane extends SidePane {
  private final Composer composer;

  public MessagesPane(Session session) {
    super("messages", "Messages", session.view()::closeSide);
    Transcript transcript = session.state().transcript;
    Controls controls = session.controls();
    var list = new VBox(10);
    transcript.entries.forEach(entry -> list.getChildren().add(bubble(entry, controls)));
    transcript.entries.addListener(
        (ListChangeListener<Transcript.Entry>)
            change -> {
              while (change.next()) {
                list.getChildren()
                    .remove(change.getFrom(), change.getFrom() + change.getRemovedSize());
                change
                    .getAddedSubList()
                    .forEach(entry -> list.getChildren().add(bubble(entry, controls)));
              }
            });
    Label about = Widgets.hint("");
    about
        .textProperty()
        .bind(
            Bindings.createStringBinding(
                () -> about(session.state()), transcript.open, session.state().call));
    Button save =
        Widgets.button(
            "save-messages",
            "Save these messages",
            Material2MZ.SAVE_ALT,
            () ->
                Widgets.askWhereToSave(this, "Save the messages", Widgets.nameForNow("txt"))
                    .ifPresent(file -> controls.saveMessages(transcript.text(), file)),
            Styles.FLAT);
    sections()
        .addAll(
            new VBox(6, about, Widgets.shownWhile(Bindings.isNotEmpty(transcript.entries), save)),
            list);
    composer = new Composer(controls, session.view()::closeSide);
    composer.disableProperty().bind(transcript.open.not());
    setBottom(composer);
    var scroll = (ScrollPane) getCenter();
    list.heightProperty().subscribe(height -> scroll.setVvalue(1));
  }

  /** Files that are dropped on {@code place} are offered to the other side. */
  public static void takeDropsOn(Node place, Session session) {
    place.setOnDragOver(
        drag -> {
          if (drag.getDragboard().hasFiles() && session.state().transcript.open.get()) {
            drag.acceptTransferModes(TransferMode.COPY);
          }
        });
    place.setOnDragDropped(
        drop -> {
          session
              .controls()
              .offer(drop.getDragboard().getFiles().stream().map(File::toPath).toList());
          session.view().side.set(View.Side.MESSAGES);
          drop.setDropCompleted(true);
        });
  }

  @Override
  public void requestFocus() {
    composer.requestFocus();
  }

  private static String about(PhoneState state) {
    if (state.transcript.open.get()) {
      return "Messages are encrypted, and are not stored unless you save them. Drop a file on the window to send it.";
    }
    return state.call.get().isPresent()
        ? "The other side takes no messages just now. It may have an older Steadycall."
        : "Messages can be sent in a call.";
  }

  private static Node bubble(Transcript.Entry entry, Controls controls) {
    Node content =
        entry.content() instanceof Transcript.File file
            ? new FileCard(file.transfer(), controls)
            : new MessageText(((Transcript.Text) entry.content()).text(), controls);
    var bubble =
        new VBox(4, Widgets.row(Widgets.wide(Widgets.hint(entry.author())), time(entry)), content);
    bubble.getStyleClass().addAll("bubble", entry.own() ? "own" : "theirs");
    return bubble;
  }

  private static Label time(Transcript.Entry entry) {
    Label time = Widgets.hint(entry.time().toString());
    time.setMinWidth(USE_PREF_SIZE);
    return time;
  }
}
