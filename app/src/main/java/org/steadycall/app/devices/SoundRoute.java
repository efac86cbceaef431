package org.steadycall.app.devices;

import java.util.List;
import java.util.Optional;
import org.steadycall.app.events.Notice;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;
import org.steadycall.media.sound.SoundSystem;

/**
 * Where sound goes just now, given the devices that are plugged in.
 *
 * @param place empty if there is none to use
 * @param defaultKey see {@link SoundSystem.Listing}; empty unless the default is in use
 */
record SoundRoute(Optional<Place> place, String defaultKey) {
  /**
   * While a chosen device is unplugged, the system's default stands in.
   *
   * @param insisted whether the user asked for {@code wanted}, and so trusts whatever the default
   *     is
   */
  static SoundRoute to(Place wanted, boolean insisted, SoundSystem.Listing listing) {
    List<Place.Device> devices = listing.devices();
    // A device that is plugged in again may come back under another id.
    Optional<Place> found =
        devices.stream()
            .filter(wanted::equals)
            .map(Place.class::cast)
            .findFirst()
            .or(
                () ->
                    devices.stream()
                        .filter(
                            device ->
                                device.label().equals(wanted.label())
                                    || device.id().equals(wanted.label()))
                        .findFirst());
    if (found.isPresent()) {
      return new SoundRoute(found, "");
    }
    // With no real microphone, PulseAudio's default is a copy of all that the speakers play.
    boolean hasDefault =
        devices.stream()
            .anyMatch(
                device ->
                    !device.isMonitor() || (insisted && wanted instanceof Place.SystemDefault));
    return hasDefault
        ? new SoundRoute(Optional.of(new Place.SystemDefault()), listing.defaultKey())
        : new SoundRoute(Optional.empty(), "");
  }

  /** What the user should know of it, if anything. */
  Optional<Notice> remark(Role role, Place wanted) {
    if (place.isEmpty()) {
      return Optional.of(new Notice.NoSoundDevice(role));
    }
    return place.get() instanceof Place.SystemDefault && wanted instanceof Place.Device
        ? Optional.of(new Notice.Unplugged(role, wanted.label()))
        : Optional.empty();
  }
}
