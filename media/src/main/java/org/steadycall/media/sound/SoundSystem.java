package org.steadycall.media.sound;

import java.util.List;
import java.util.function.Consumer;
import org.steadycall.media.OperatingSystem;
import org.steadycall.media.desktop.MacPermissions;

/** A platform's microphones and speakers. Any of its methods may block for as long as it likes. */
public interface SoundSystem {
  /**
   * The devices that there are just now.
   *
   * @param defaultKey changes when a stream on the default device must be opened anew to follow it
   */
  record Listing(List<Place.Device> devices, String defaultKey) {
    public static final Listing EMPTY = new Listing(List.of(), "");
  }

  /** It keeps what it learns of the machine, so one is enough for a process. */
  static SoundSystem ofThisMachine() {
    return switch (OperatingSystem.current()) {
      // Here webrtc-java cannot tell one device from another, and always opens the default.
      case LINUX -> new WithFallback(new PulseAudio(), new JavaSound());
      case WINDOWS -> new WithFallback(new WebRtcDevices(), new JavaSound());
      case MACOS ->
          new MacSound(new JavaSound(), WebRtcDevices::defaultKey, MacPermissions.ofThisMachine());
    };
  }

  /** Empty if the sound system is not running. */
  Listing list(Role role);

  /**
   * If the device later fails, its frames just stop.
   *
   * @param frames is lent each frame on another thread: a microphone's to read, a speaker's to fill
   */
  SoundStream open(Role role, Place place, Channels channels, Consumer<short[]> frames);

  static String couldNotStart(Role role, Place place) {
    return "The "
        + role
        + " \""
        + place.label()
        + "\" could not be started; check that it is plugged in and allowed.";
  }
}
