package org.steadycall.app.ui.settings;

import java.util.List;
import java.util.Optional;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.VBox;
import org.steadycall.app.settings.Internet;
import org.steadycall.app.ui.kit.TextSetting;
import org.steadycall.app.ui.model.Reachability;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.signalling.invite.BrokerLink;

/**
 * The servers for calls across the internet. It is folded, since a relay's password shows in it.
 */
final class InternetPane extends TitledPane {
  InternetPane(Reachability reachability) {
    var broker =
        new TextSetting(
                "broker",
                "Servers that set up calls (MQTT brokers)",
                "wss://USER:PASSWORD@HOST:PORT/mqtt",
                text ->
                    reachability.change(
                        now -> now.withBrokers(BrokerAddress.parseAll(text.orElse("")))))
            .withPresets(List.of(String.join(" ", Internet.PUBLIC_BROKERS)));
    var servers =
        new TextSetting(
                "ice-servers",
                "Servers that find a way (STUN and TURN)",
                "turn:USER:PASSWORD@HOST",
                text ->
                    reachability.change(
                        now -> now.withServers(IceServer.parseAll(text.orElse("")))))
            .withPresets(List.of(String.join(" ", Internet.PUBLIC_STUN)));
    var page =
        new TextSetting(
            "guest-page",
            "Guest page, for browsers",
            "https://HOST/PATH",
            text -> reachability.change(now -> now.withGuestPage(text.map(BrokerLink::parsePage))));
    var relayOnly = new CheckBox("Hide my address (relay only)");
    relayOnly.setId("relay-only");
    relayOnly.setWrapText(true);
    relayOnly.setOnAction(
        event -> {
          boolean on = relayOnly.isSelected();
          reachability.change(now -> now.withRelayOnly(on));
        });
    var mapPort = new CheckBox("Ask my router to let calls in");
    mapPort.setId("map-port");
    mapPort.setOnAction(
        event -> {
          boolean on = mapPort.isSelected();
          reachability.change(now -> now.withMapsPort(on));
        });
    reachability.watch(
        internet -> {
          broker.show(Optional.of(BrokerAddress.formatAll(internet.brokers())));
          mapPort.setSelected(internet.mapsPort());
          servers.show(Optional.of(IceServer.formatAll(internet.servers())));
          page.show(internet.guestPage());
          relayOnly.setSelected(internet.relayOnly());
        });
    setId("internet");
    setText("Servers for internet calls");
    setExpanded(false);
    setContent(new VBox(12, broker, servers, page, mapPort, relayOnly));
  }
}
