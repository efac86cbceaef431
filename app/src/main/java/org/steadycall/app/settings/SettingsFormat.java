package org.steadycall.app.settings;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.steadycall.congestion.Threshold;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.clock.NtpServer;
import org.steadycall.transport.signalling.invite.BrokerLink;

/** The fields of {@code settings.json}. */
final class SettingsFormat {
  private SettingsFormat() {}

  /**
   * What the file holds.
   *
   * @param unknown the fields that a later version may have written, each as JSON
   */
  record Content(Settings settings, Map<String, String> unknown) {}

  /** Takes one field's value, which is empty if it is null or blank. */
  private interface Field {
    Settings read(Settings settings, Optional<String> value);
  }

  static Content with(Content soFar, String name, JsonParser json) throws IOException {
    Optional<Field> field = fieldCalled(name);
    if (field.isEmpty()) {
      soFar.unknown().put(name, JsonFile.copyOfValue(json));
      return soFar;
    }
    return new Content(field.get().read(soFar.settings(), JsonFile.value(json)), soFar.unknown());
  }

  private static Optional<Field> fieldCalled(String name) {
    Predicate<Optional<String>> isOn =
        value -> Settings.parseOnOrOff('"' + name + '"', value.orElse("off"));
    Field field =
        switch (name) {
          case "threshold_ms" ->
              (it, value) -> it.withThreshold(Settings.parseThreshold(value.orElse("auto")));
          case "camera" -> Settings::withCamera;
          case "microphone" -> Settings::withMicrophone;
          case "speaker" -> Settings::withSpeaker;
          case "voice_processing" ->
              (it, value) ->
                  it.withVoiceProcessing(
                      Settings.parseOnOrOff("Voice processing", value.orElse("on")));
          case "ntp_server" -> (it, value) -> it.withNtpServer(value.map(NtpServer::parse));
          case "name" -> (it, value) -> it.withName(value.flatMap(Peer::cleanName));
          case "theme" -> ofWindow((it, value) -> it.withLight(isLight(value.orElse("dark"))));
          case "tester_pane" -> ofWindow((it, value) -> it.withTesterPane(isOn.test(value)));
          case "welcomed" -> ofWindow((it, value) -> it.withWelcomed(isOn.test(value)));
          case "push_to_talk" -> ofWindow((it, value) -> it.withPushToTalk(isOn.test(value)));
          case "muted" -> ofWindow((it, value) -> it.withMuted(isOn.test(value)));
          case "camera_off" -> ofWindow((it, value) -> it.withCameraOff(isOn.test(value)));
          case "threshold_a_ms" ->
              ofWindow(
                  (it, value) ->
                      it.withFirst(
                          value
                              .map(Settings::parseThreshold)
                              .orElse(WindowPreferences.USUAL.first())));
          case "threshold_b_ms" ->
              ofWindow(
                  (it, value) ->
                      it.withSecond(
                          value
                              .map(Settings::parseThreshold)
                              .orElse(WindowPreferences.USUAL.second())));
          case "internet_link" -> ofInternet((it, value) -> it.withWanted(isOn.test(value)));
          case "broker" ->
              ofInternet((it, value) -> it.withBrokers(BrokerAddress.parseAll(value.orElse(""))));
          case "map_port" -> ofInternet((it, value) -> it.withMapsPort(isOn.test(value)));
          case "ice_servers" ->
              ofInternet((it, value) -> it.withServers(IceServer.parseAll(value.orElse(""))));
          case "relay_only" -> ofInternet((it, value) -> it.withRelayOnly(isOn.test(value)));
          case "guest_page" ->
              ofInternet((it, value) -> it.withGuestPage(value.map(BrokerLink::parsePage)));
          case "outside_servers_agreed" ->
              ofInternet((it, value) -> it.withAgreed(isOn.test(value)));
          default -> null;
        };
    return Optional.ofNullable(field);
  }

  private static Field ofWindow(
      BiFunction<WindowPreferences, Optional<String>, WindowPreferences> field) {
    return (settings, value) ->
        settings.withPreferences(field.apply(settings.preferences(), value));
  }

  private static Field ofInternet(BiFunction<Internet, Optional<String>, Internet> field) {
    return (settings, value) -> settings.withInternet(field.apply(settings.internet(), value));
  }

  private static boolean isLight(String theme) {
    if (!theme.matches("(?i)light|dark")) {
      throw new IllegalArgumentException("The theme must be light or dark.");
    }
    return theme.equalsIgnoreCase("light");
  }

  static void write(Content content, JsonGenerator json) throws IOException {
    for (Map.Entry<String, String> field : content.unknown().entrySet()) {
      json.writeFieldName(field.getKey());
      json.writeRawValue(field.getValue());
    }
    Settings settings = content.settings();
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
    json.writeBooleanField("push_to_talk", preferences.pushToTalk());
    json.writeBooleanField("muted", preferences.muted());
    json.writeBooleanField("camera_off", preferences.cameraOff());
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
