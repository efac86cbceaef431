package org.steadycall.media.sound;

import dev.onvoid.webrtc.media.MediaDevices;
import dev.onvoid.webrtc.media.audio.AudioDevice;
import dev.onvoid.webrtc.media.audio.AudioDeviceModule;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steadycall.media.MediaException;

/** The devices of Windows, through libwebrtc. */
final class WebRtcDevices implements SoundSystem {
  /** Kept for the life of the process, since devices are listed every second in a call. */
  private @Nullable AudioDeviceModule lister;

  @Override
  public synchronized Listing list(Role role) {
    if (lister == null) {
      lister = newModule();
    }
    List<Place.Device> devices = entries(lister, role).map(WebRtcDevices::placeOf).toList();
    return devices.isEmpty() ? Listing.EMPTY : new Listing(devices, defaultKey(role));
  }

  @Override
  public SoundStream open(Role role, Place place, Channels channels, Consumer<short[]> frames) {
    return new WebRtcStream(role, place, channels, frames);
  }

  /** This needs no device module, so macOS can ask it too. It is empty where nothing is known. */
  static String defaultKey(Role role) {
    try {
      return defaultEntry(role).map(entry -> placeOf(entry).id()).orElse("");
    } catch (MediaException unknown) {
      return "";
    }
  }

  static AudioDeviceModule newModule() {
    return WebRtc.attempt("The sound system could not be reached.", AudioDeviceModule::new);
  }

  static Optional<AudioDevice> entry(AudioDeviceModule module, Role role, Place place) {
    return place instanceof Place.Device
        ? entries(module, role).filter(entry -> placeOf(entry).equals(place)).findFirst()
        : defaultEntry(role);
  }

  private static Optional<AudioDevice> defaultEntry(Role role) {
    return WebRtc.attempt(
        "The sound system did not name its default.",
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
