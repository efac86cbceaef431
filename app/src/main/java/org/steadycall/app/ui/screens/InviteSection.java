package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.ui.kit.QrCode;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Reachability;
import org.steadycall.app.ui.model.Session;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.signalling.invite.BrokerLink;
import org.steadycall.transport.signalling.invite.DirectLink;

/** Our own link: to copy, to scan, and to revoke. */
final class InviteSection extends VBox {
  private static final String COPY = "Copy my link";

  private final TextField link = Widgets.field();
  private final Button copy =
      Widgets.wide(
          Widgets.button("copy", COPY, Material2AL.CONTENT_COPY, this::copy, Styles.ACCENT));
  private final PauseTransition copied = new PauseTransition(Duration.seconds(2));

  InviteSection(Session session, Prompt prompt) {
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
    Label audience = Widgets.note("audience", "hint");
    ObservableValue<Optional<PhoneEvent.Listening>> listening = session.state().link;
    listening.subscribe(
        now -> {
          link.setText(now.map(it -> it.invite().link()).orElse(""));
          code.show(link.getText());
          audience.setText(now.map(InviteSection::audienceOf).orElse(""));
        });
    Button renew =
        Widgets.iconButton(
            "renew",
            "New link",
            Material2MZ.REFRESH,
            () ->
                prompt.ask(
                    "Make a new link?",
                    "Every link that you have sent stops working. Your contacts can still call you.",
                    "New link",
                    session.controls()::renewLink));
    Button invitation =
        Widgets.button(
            "save-invitation",
            "Save an invitation",
            Material2MZ.SAVE_ALT,
            () ->
                withNoPage(listening.getValue())
                    .ifPresent(
                        brokerLink ->
                            Widgets.askWhereToSave(
                                    this, "Save an invitation", "steadycall-invitation.html")
                                .ifPresent(
                                    file ->
                                        session
                                            .controls()
                                            .saveInvitation(
                                                brokerLink,
                                                session.reachability().name().getValue(),
                                                file))));
    var more = new TitledPane("Show the link and its QR code", new VBox(10, link, code));
    more.setId("show-link");
    more.setExpanded(false);
    more.setAnimated(false);
    getChildren()
        .add(
            Widgets.section(
                "Invite someone",
                Widgets.row(Widgets.wide(copy), renew),
                audience,
                Widgets.shownWhile(
                    listening.map(now -> withNoPage(now).isPresent()), Widgets.wide(invitation)),
                internetChoice(session.reachability()),
                more));
  }

  /** An internet link that a browser could call, if it had the page. */
  private static Optional<BrokerLink> withNoPage(Optional<PhoneEvent.Listening> listening) {
    return listening
        .map(PhoneEvent.Listening::invite)
        .filter(BrokerLink.class::isInstance)
        .map(BrokerLink.class::cast)
        .filter(brokerLink -> brokerLink.page().isEmpty() && brokerLink.suitsBrowsers());
  }

  private static String audienceOf(PhoneEvent.Listening listening) {
    if (listening.invite() instanceof BrokerLink brokerLink) {
      if (brokerLink.page().isPresent() && brokerLink.suitsBrowsers()) {
        return "Anyone who has it can call you from anywhere, in Steadycall or a browser.";
      }
      return "Anyone who has it and Steadycall can call you from anywhere."
          + (brokerLink.suitsBrowsers()
              ? " Send an invitation to someone with only a browser."
              : "");
    }
    if (Endpoint.parseAddress(((DirectLink) listening.invite()).host())
        .filter(InetAddress::isLoopbackAddress)
        .isPresent()) {
      return "Only this computer can open it, since Steadycall is on no network.";
    }
    return listening.selfSigned()
        ? "Only people on this network can open it. A browser first warns that the page is not private: they choose Advanced, and go on."
        : "Anyone who can reach this computer by its certificate's name can open it, in Steadycall or a browser.";
  }

  private static CheckBox internetChoice(Reachability reachability) {
    var internet = new CheckBox("Take calls from outside this network");
    internet.setId("internet-link");
    internet.setOnAction(
        event -> {
          if (internet.isSelected()) {
            reachability.askToBeReachable();
          } else {
            reachability.setReachable(false);
          }
        });
    reachability.watch(now -> internet.setSelected(!now.linkBrokers().isEmpty()));
    return internet;
  }

  private void copy() {
    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, link.getText()));
    copy.setText("Copied");
    copied.playFromStart();
  }
}
