package org.steadycall.media.sound;

import java.util.List;
import java.util.function.Consumer;

/** A platform's microphones and speakers. */
sealed interface SoundSystem permits PulseAudio, WebRtcDevices {
  /** On Linux webrtc-java cannot tell one device from another, and always opens the default. */
  static SoundSystem ofThisMachine() {
    return System.getProperty("os.name").equals("Linux") ? new PulseAudio() : new WebRtcDevices();
  }

  /** None if the sound system is not running. */
  List<Place.Device> devices(Role role);

  /** If the device later fails, its frames just stop. */
  SoundStream open(Role role, Place place, Consumer<short[]> frames);

  static String couldNotStart(Role role, Place place) {
    return "The "
        + role
        + " \""
        + place.label()
        + "\" could not be started; check that it is plugged in and allowed.";
  }
}
