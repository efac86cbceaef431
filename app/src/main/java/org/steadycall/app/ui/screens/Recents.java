package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Session;

/** The last few contacts. One whose link is known can be called again. */
final class Recents extends VBox {
  private static final int MAX_ROWS = 5;

  private final Session session;
  private final VBox rows = new VBox(8);

  Recents(Session session) {
    this.session = session;
    rows.setId("recents");
    getChildren().add(Widgets.section("Recent", rows));
  }

  void refresh() {
    if (rows.getChildren().isEmpty()) {
      show(List.of());
    }
    session.controls().readContacts(this::show);
  }

  private void show(List<Contact> contacts) {
    rows.getChildren().setAll(contacts.stream().limit(MAX_ROWS).map(this::row).toList());
    if (contacts.isEmpty()) {
      rows.getChildren().add(Widgets.hint("People who give their name show here after a call."));
    }
  }

  private Node row(Contact contact) {
    var initial =
        new Label(Character.toString(contact.name().codePointAt(0)).toUpperCase(Locale.ROOT));
    initial.getStyleClass().add("initial");
    Optional<String> when =
        contact
            .lastCall()
            .map(
                time ->
                    DateTimeFormatter.ofLocalizedDateTime(FormatStyle.MEDIUM, FormatStyle.SHORT)
                        .format(time.atZone(ZoneId.systemDefault())));
    var words = new VBox(new Label(contact.name()));
    when.map(Widgets::hint).ifPresent(words.getChildren()::add);
    if (contact.link().isEmpty()) {
      words.getChildren().add(Widgets.hint("To call them, ask for their link."));
    }
    HBox row = Widgets.row(initial, Widgets.wide(words));
    contact
        .link()
        .ifPresent(
            link ->
                row.getChildren()
                    .add(
                        Widgets.iconButton(
                            "call-again",
                            "Call " + contact.name(),
                            Material2MZ.VIDEOCAM,
                            () -> session.reachability().call(link),
                            Styles.FLAT)));
    return row;
  }
}
