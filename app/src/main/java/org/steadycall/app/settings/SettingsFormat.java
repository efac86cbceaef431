package org.steadycall.app.settings;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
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
   * @param unknown the fields that a later version may have written
   */
  record Content(Settings settings, Map<String, @Nullable Object> unknown) {}

  /** Takes one field's value, which is empty if it is null or blank. */
  private interface Field {
    Settings read(Settings settings, Optional<String> value);
  }

  static Content with(Content soFar, String name, JsonParser json) throws IOException {
    Optional<Field> field = fieldCalled(name);
    if (field.isEmpty()) {
      soFar.unknown().put(name, JsonFile.valueAt(json));
      return soFar;
    }
    return new Content(
        field.get().read(soFar.settings(), JsonFile.plain(name, JsonFile.valueAt(json))),
        soFar.unknown());
  }

  private static Optional<Field> fieldCalled(String name) {
    Predicate<Optional<String>> isOn =
        value -> Settings.parseOnOrOff('"' + name + '"', value.orElse("off"));
    Field field =
        switch (name) {
          case "threshold_ms" ->
              (it, value) -> it.withThreshold(Settings.parseThreshold(value.orElse("auto")));
          case "camera" -> Settings::withCamera;
          case "background" -> (it, value) -> it.withBackground(value.flatMap(Background::parse));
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
          case "do_not_disturb" -> ofWindow((it, value) -> it.withDoNotDisturb(isOn.test(value)));
          case "allow_call_back" ->
              ofWindow((it, value) -> it.withAllowsCallBack(isOn.test(value)));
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

  static Map<String, ?> fieldsOf(Settings settings, Map<String, @Nullable Object> unknown) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(unknown);
    fields.put("threshold_ms", stored(settings.threshold()));
    fields.put("name", settings.name().orElse(null));
    fields.put("camera", settings.camera().orElse(null));
    fields.put("background", settings.background().map(Background::toString).orElse(null));
    fields.put("microphone", settings.microphone().orElse(null));
    fields.put("speaker", settings.speaker().orElse(null));
    fields.put("voice_processing", settings.voiceProcessing());
    Internet internet = settings.internet();
    fields.put("internet_link", internet.wanted());
    fields.put("broker", BrokerAddress.formatAll(internet.brokers()));
    fields.put("ice_servers", IceServer.formatAll(internet.servers()));
    fields.put("relay_only", internet.relayOnly());
    fields.put("map_port", internet.mapsPort());
    fields.put("guest_page", internet.guestPage().orElse(null));
    fields.put("outside_servers_agreed", internet.agreed());

    WindowPreferences preferences = settings.preferences();
    fields.put("welcomed", preferences.welcomed());
    fields.put("push_to_talk", preferences.pushToTalk());
    fields.put("muted", preferences.muted());
    fields.put("camera_off", preferences.cameraOff());
    fields.put("do_not_disturb", preferences.doNotDisturb());
    fields.put("allow_call_back", preferences.allowsCallBack());
    fields.put("theme", preferences.light() ? "light" : "dark");
    fields.put("tester_pane", preferences.testerPane());
    fields.put("threshold_a_ms", stored(preferences.first()));
    fields.put("threshold_b_ms", stored(preferences.second()));
    fields.put("ntp_server", settings.ntpServer().map(NtpServer::toString).orElse(null));
    return fields;
  }

  private static Object stored(Threshold threshold) {
    return threshold instanceof Threshold.Fixed fixed ? fixed.delay().toMillis() : "auto";
  }
}
