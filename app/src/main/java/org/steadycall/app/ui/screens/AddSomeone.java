package org.steadycall.app.ui.screens;

import java.util.Map;
import java.util.function.Consumer;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.group.Member;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Session;
import org.steadycall.transport.signalling.invite.CallLink;

/** Asks whom to call into the call that is on. */
final class AddSomeone {
  // In pixels.
  private static final double WIDTH = 420;
  private static final double LIST_HEIGHT = 200;

  private AddSomeone() {}

  static void show(Prompt prompt, Session session) {
    Consumer<CallLink> add =
        link -> {
          prompt.hide();
          session.reachability().add(link);
        };
    var contacts = new VBox(6);
    for (Contact contact : session.state().people.get().contacts()) {
      contact
          .linkToCall()
          .ifPresent(
              link ->
                  contacts
                      .getChildren()
                      .add(
                          Widgets.wide(
                              Widgets.button(
                                  "add-contact",
                                  Widgets.drawable(contact.name()),
                                  Material2MZ.VIDEOCAM,
                                  () -> add.accept(link)))));
    }
    ScrollPane list = Widgets.scrolling(contacts);
    list.setMaxHeight(LIST_HEIGHT);
    list.setMinHeight(0);

    Label error = Widgets.fieldError("add-error");
    TextField link = Widgets.field();
    link.setId("add-link");
    link.setAccessibleText("The link to call");
    link.setPromptText("Paste their link");
    Runnable call =
        () -> {
          try {
            add.accept(CallLink.parse(link.getText()));
          } catch (IllegalArgumentException e) {
            error.setText(e.getMessage());
          }
        };
    link.setOnAction(event -> call.run());

    var content =
        new VBox(
            10,
            list,
            Widgets.row(
                Widgets.wide(link),
                Widgets.button("add-by-link", "Call", Material2MZ.VIDEOCAM, call)),
            error);
    session
        .state()
        .link
        .get()
        .ifPresent(
            own ->
                content
                    .getChildren()
                    .add(
                        Widgets.wide(
                            Widgets.button(
                                "add-copy",
                                "Copy my link, for them to call",
                                Material2AL.CONTENT_COPY,
                                () -> {
                                  Clipboard.getSystemClipboard()
                                      .setContent(
                                          Map.of(DataFormat.PLAIN_TEXT, own.invite().link()));
                                  prompt.hide();
                                }))));
    prompt.showWide(
        Material2MZ.PERSON_ADD,
        "Add someone",
        "A call holds up to " + Member.MAX_PEOPLE + " people. Everyone in it is told who joins.",
        content,
        WIDTH);
  }
}
