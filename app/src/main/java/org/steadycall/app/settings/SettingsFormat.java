package org.steadycall.app.settings;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.steadycall.congestion.Threshold;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.clock.NtpServer;
import org.steadycall.transport.signalling.invite.Meeting;

/** The fields of {@code settings.json}. */
final class SettingsFormat {
  private SettingsFormat() {}

  static Settings with(Settings settings, String name, JsonParser json) throws IOException {
    Optional<String> value = JsonFile.value(json);
    WindowPreferences preferences = settings.preferences();
    return switch (name) {
      case "threshold_ms" -> settings.withThreshold(Settings.parseThreshold(value.orElse("auto")));
      case "camera" -> settings.withCamera(value);
      case "microphone" -> settings.withMicrophone(value);
      case "speaker" -> settings.withSpeaker(value);
      case "voice_processing" ->
          settings.withVoiceProcessing(
              Settings.parseOnOrOff("Voice processing", value.orElse("on")));
      case "ntp_server" -> settings.withNtpServer(value.map(NtpServer::parse));
      case "name" -> settings.withName(value.flatMap(Peer::cleanName));
      case "theme" ->
          settings.withPreferences(preferences.withLight(isLight(value.orElse("dark"))));
      case "tester_pane" ->
          settings.withPreferences(
              preferences.withTesterPane(
                  Settings.parseOnOrOff("\"tester_pane\"", value.orElse("off"))));
      case "welcomed" ->
          settings.withPreferences(
              preferences.withWelcomed(Settings.parseOnOrOff("\"welcomed\"", value.orElse("off"))));
      case "threshold_a_ms" ->
          settings.withPreferences(
              preferences.withFirst(
                  value.map(Settings::parseThreshold).orElse(WindowPreferences.USUAL.first())));
      case "threshold_b_ms" ->
          settings.withPreferences(
              preferences.withSecond(
                  value.map(Settings::parseThreshold).orElse(WindowPreferences.USUAL.second())));
      default -> settings.withInternet(with(settings.internet(), name, value));
    };
  }

  private static boolean isLight(String theme) {
    if (!theme.matches("(?i)light|dark")) {
      throw new IllegalArgumentException("The theme must be light or dark.");
    }
    return theme.equalsIgnoreCase("light");
  }

  private static Internet with(Internet internet, String name, Optional<String> value) {
    BooleanSupplier isOn = () -> Settings.parseOnOrOff("\"" + name + "\"", value.orElse("off"));
    return switch (name) {
      case "internet_link" -> internet.withWanted(isOn.getAsBoolean());
      case "broker" -> internet.withBrokers(BrokerAddress.parseAll(value.orElse("")));
      case "map_port" -> internet.withMapsPort(isOn.getAsBoolean());
      case "ice_servers" -> internet.withServers(IceServer.parseAll(value.orElse("")));
      case "relay_only" -> internet.withRelayOnly(isOn.getAsBoolean());
      case "guest_page" -> internet.withGuestPage(value.map(Meeting::parsePage));
      case "outside_servers_agreed" -> internet.withAgreed(isOn.getAsBoolean());
      default -> throw new IllegalArgumentException("There is no setting called \"" + name + "\".");
    };
  }

  static void write(Settings settings, JsonGenerator json) throws IOException {
    write("threshold_ms", settings.threshold(), json);
    json.writeStringField("name", settings.name().orElse(null));
    json.writeStringField("camera", settings.camera().orElse(null));
    json.writeStringField("microphone", settings.microphone().orElse(null));
    json.writeStringField("speaker", settings.speaker().orElse(null));
    json.writeBooleanField("voice_processing", settings.voiceProcessing());
    Internet internet = settings.internet();
    json.writeBooleanField("internet_link", internet.wanted());
    json.writeStringField("broker", BrokerAddress.formatAll(internet.brokers()));
    json.writeStringField("ice_servers", IceServer.formatAll(internet.servers()));
    json.writeBooleanField("relay_only", internet.relayOnly());
    json.writeBooleanField("map_port", internet.mapsPort());
    json.writeStringField("guest_page", internet.guestPage().orElse(null));
    json.writeBooleanField("outside_servers_agreed", internet.agreed());

    WindowPreferences preferences = settings.preferences();
    json.writeBooleanField("welcomed", preferences.welcomed());
    json.writeStringField("theme", preferences.light() ? "light" : "dark");
    json.writeBooleanField("tester_pane", preferences.testerPane());
    write("threshold_a_ms", preferences.first(), json);
    write("threshold_b_ms", preferences.second(), json);
    json.writeStringField("ntp_server", settings.ntpServer().map(NtpServer::toString).orElse(null));
  }

  private static void write(String name, Threshold threshold, JsonGenerator json)
      throws IOException {
    if (threshold instanceof Threshold.Fixed fixed) {
      json.writeNumberField(name, fixed.delay().toMillis());
    } else {
      json.writeStringField(name, "auto");
    }
  }
}
