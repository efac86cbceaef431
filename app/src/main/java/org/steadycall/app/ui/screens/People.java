package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.MissedCalls;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.Session;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.CallLink;

/** The missed calls, and the contacts. One click calls anyone whose link is known. */
final class People extends VBox {
  /** More would push the links out of view, so the rest are shown on request. */
  private static final int FIRST_ROWS = 4;

  private final Session session;
  private final Prompt prompt;
  private boolean showsAll;

  People(Session session, Prompt prompt) {
    super(20);
    this.session = session;
    this.prompt = prompt;
    session.state().people.subscribe(this::show);
  }

  private void show(PhoneEvent.Listed people) {
    getChildren().clear();
    addSection(
        "missed-calls",
        "Missed calls",
        people.missed(),
        call -> missedRow(call, people.contacts()));
    addSection("contacts", "Contacts", people.contacts(), this::contactRow);
    setManaged(!getChildren().isEmpty());
  }

  private <T> void addSection(String id, String title, List<T> entries, Function<T, Node> row) {
    VBox section =
        Widgets.section(
            title,
            entries.stream()
                .limit(showsAll ? entries.size() : FIRST_ROWS)
                .map(row)
                .toArray(Node[]::new));
    section.setId(id);
    if (!showsAll && entries.size() > FIRST_ROWS) {
      section
          .getChildren()
          .add(
              Widgets.button(
                  "all-" + id,
                  "Show all " + entries.size(),
                  Material2AL.EXPAND_MORE,
                  () -> {
                    showsAll = true;
                    show(session.state().people.get());
                  },
                  Styles.FLAT));
    }
    if (!entries.isEmpty()) {
      getChildren().add(section);
    }
  }

  private Node missedRow(MissedCalls.Missed call, List<Contact> contacts) {
    Optional<Contact> known = Contact.withKey(call.caller().key(), contacts);
    String name =
        known
            .map(Contact::name)
            .or(() -> call.caller().name().map(claimed -> '"' + claimed + '"'))
            .orElse("A guest");
    var emblem = new Label("", new FontIcon(Material2AL.CALL_MISSED));
    emblem.getStyleClass().add("missed");
    HBox row =
        row(
            emblem,
            name,
            when(call.at()) + (known.isPresent() ? "" : "\nNot a known contact"),
            known.map(Contact::linkToCall).orElse(call.callBack()));
    if (known.isEmpty() && call.proved()) {
      row.getChildren()
          .add(
              Widgets.iconButton(
                  "block-missed",
                  "Block " + name,
                  Material2AL.BLOCK,
                  () ->
                      prompt.ask(
                          "Block " + name + "?",
                          "Their calls no longer ring. They are listed among your contacts, where you can unblock them.",
                          "Block",
                          () -> session.controls().block(call)),
                  Styles.FLAT));
    }
    row.getChildren()
        .add(
            Widgets.iconButton(
                "dismiss-missed",
                "Dismiss the call from " + name,
                Material2AL.CLOSE,
                () -> session.controls().dismiss(call),
                Styles.FLAT));
    return row;
  }

  private Node contactRow(Contact contact) {
    Controls controls = session.controls();
    MenuButton menu =
        Widgets.menuButton(
            "contact-menu",
            "More for " + contact.name(),
            Material2MZ.MORE_HORIZ,
            Widgets.menuItem(
                "Rename",
                () ->
                    prompt.askForText(
                        "Rename " + contact.name(),
                        "Only you see this name. Leave it empty to use their own.",
                        contact.name(),
                        name -> {
                          Optional<String> alias = Peer.parseName(name);
                          controls.changeContact(contact, it -> it.withAlias(alias));
                        })),
            Widgets.menuItem(
                contact.blocked() ? "Unblock" : "Block",
                () -> controls.changeContact(contact, it -> it.withBlocked(!contact.blocked()))),
            Widgets.menuItem(
                "Remove",
                () ->
                    prompt.ask(
                        "Remove " + contact.name() + "?",
                        "Neither of you can then call the other. To let them call again, choose New link and send it to them.",
                        "Remove",
                        () -> controls.removeContact(contact))));
    String detail =
        contact.linkToCall().isPresent()
            ? contact.lastCall().map(People::when).orElse(contact.reach())
            : contact.reach();
    HBox row =
        row(
            new Label(Peer.initialOf(contact.name()).toUpperCase(Locale.ROOT)),
            contact.name(),
            detail,
            contact.linkToCall());
    row.getChildren().add(menu);
    return row;
  }

  private HBox row(Label emblem, String name, String detail, Optional<CallLink> callBy) {
    emblem.getStyleClass().add("initial");
    var words = new VBox(new Label(Widgets.drawable(name)), Widgets.hint(detail));
    words.setMinWidth(0);
    HBox row = Widgets.row(emblem, Widgets.wide(words));
    callBy.ifPresent(
        link ->
            row.getChildren()
                .add(
                    Widgets.iconButton(
                        "call-again",
                        "Call " + name,
                        Material2MZ.VIDEOCAM,
                        () -> session.reachability().call(link),
                        Styles.ACCENT)));

    return row;
  }

  private static String when(Instant time) {
    return DateTimeFormatter.ofLocalizedDateTime(FormatStyle.MEDIUM, FormatStyle.SHORT)
        .format(time.atZone(ZoneId.systemDefault()));
  }
}
