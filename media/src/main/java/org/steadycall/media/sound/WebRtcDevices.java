package org.steadycall.media.sound;

import dev.onvoid.webrtc.media.MediaDevices;
import dev.onvoid.webrtc.media.audio.AudioDevice;
import dev.onvoid.webrtc.media.audio.AudioDeviceModule;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.steadycall.media.MediaException;

/** The devices of Windows and macOS, through libwebrtc. */
final class WebRtcDevices implements SoundSystem {
  /** How macOS's entry for the default begins. Windows has none, and is asked instead. */
  private static final String DEFAULT_ENTRY = "default (";

  @Override
  public List<Place.Device> devices(Role role) {
    try {
      AudioDeviceModule module = newModule();
      try {
        return entries(module, role)
            .filter(entry -> !entry.getName().startsWith(DEFAULT_ENTRY))
            .map(WebRtcDevices::placeOf)
            .toList();
      } finally {
        module.dispose();
      }
    } catch (MediaException noSoundSystem) {
      return List.of();
    }
  }

  @Override
  public SoundStream open(Role role, Place place, Consumer<short[]> frames) {
    return new WebRtcStream(role, place, frames);
  }

  static AudioDeviceModule newModule() {
    return WebRtc.attempt("The sound system could not be reached.", AudioDeviceModule::new);
  }

  static Optional<AudioDevice> entry(AudioDeviceModule module, Role role, Place place) {
    if (place instanceof Place.Device) {
      return entries(module, role).filter(entry -> placeOf(entry).equals(place)).findFirst();
    }
    return entries(module, role)
        .filter(entry -> entry.getName().startsWith(DEFAULT_ENTRY))
        .findFirst()
        .or(
            () ->
                Optional.ofNullable(
                    role == Role.MICROPHONE
                        ? MediaDevices.getDefaultAudioCaptureDevice()
                        : MediaDevices.getDefaultAudioRenderDevice()));
  }

  private static Place.Device placeOf(AudioDevice entry) {
    return new Place.Device(
        Objects.requireNonNullElse(entry.getDescriptor(), entry.getName()), entry.getName());
  }

  private static Stream<AudioDevice> entries(AudioDeviceModule module, Role role) {
    return WebRtc.attempt(
        "The sound system did not list its devices.",
        () -> role == Role.MICROPHONE ? module.getRecordingDevices() : module.getPlayoutDevices())
        .stream();
  }
}
