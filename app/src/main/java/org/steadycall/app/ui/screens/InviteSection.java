package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import java.util.Map;
import javafx.animation.PauseTransition;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.kit.QrCode;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Reachability;
import org.steadycall.app.ui.model.Session;

/** Our own link: to copy, to scan, and to revoke. */
final class InviteSection extends VBox {
  private static final String COPY = "Copy my link";

  private final TextField link = new TextField();
  private final Button copy =
      Widgets.wide(
          Widgets.button("copy", COPY, Material2AL.CONTENT_COPY, this::copy, Styles.ACCENT));
  private final PauseTransition copied = new PauseTransition(Duration.seconds(2));

  InviteSection(Session session) {
    link.setId("own-link");
    link.setAccessibleText("Your link");
    link.setPromptText("No link yet");
    link.setEditable(false);
    link.setFocusTraversable(false);
    link.getStyleClass().add(Styles.SMALL);
    copy.disableProperty().bind(link.textProperty().isEmpty());
    copied.setOnFinished(event -> copy.setText(COPY));

    var code = new QrCode("Your link as a QR code");
    code.setId("qr-code");
    Label browser = Widgets.note("browser-note", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
    session
        .state()
        .link
        .subscribe(
            listening -> {
              link.setText(listening.map(it -> it.invite().link()).orElse(""));
              code.show(link.getText());
              browser.setText(
                  listening
                      .map(
                          it ->
                              it.selfSigned()
                                  ? "It opens in Steadycall or a browser. A browser first warns that the page is not private: choose Advanced, and go on."
                                  : "Whoever has it can ring you, until you make a new one or quit.")
                      .orElse(""));
            });
    Button renew =
        Widgets.iconButton(
            "renew",
            "New link. The old one stops working",
            Material2MZ.REFRESH,
            session.controls()::renewLink);
    getChildren()
        .add(
            Widgets.section(
                "Invite someone",
                Widgets.row(Widgets.wide(copy), renew),
                Widgets.row(code, Widgets.wide(browser)),
                link,
                internetChoice(session.reachability())));
  }

  private static CheckBox internetChoice(Reachability reachability) {
    var internet = new CheckBox("Make it work across the internet");
    internet.setId("internet-link");
    internet.setOnAction(
        event ->
            reachability.change(
                internet.isSelected()
                    ? now -> now.withPresets().withWanted(true)
                    : now -> now.withWanted(false)));
    reachability.watch(now -> internet.setSelected(now.linkBroker().isPresent()));
    return internet;
  }

  private void copy() {
    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, link.getText()));
    copy.setText("Copied");
    copied.playFromStart();
  }
}
