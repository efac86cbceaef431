package org.steadycall.media.sound;

import java.util.function.Consumer;
import java.util.function.Function;
import org.steadycall.media.desktop.MacPermissions;

/**
 * The devices of macOS. libwebrtc's device module is not used there: webrtc-java 0.14.0 opens the
 * first device whichever is asked for, and disposing of one module unloads Core Audio for all.
 *
 * @param defaultKey names the system's default device, which Java Sound does not
 */
record MacSound(SoundSystem lines, Function<Role, String> defaultKey, MacPermissions permissions)
    implements SoundSystem {
  @Override
  public Listing list(Role role) {
    // A running microphone is listed every second, so a refusal after it was opened shows too.
    if (role == Role.MICROPHONE) {
      permissions.checkMicrophone();
    }
    return new Listing(lines.list(role).devices(), defaultKey.apply(role));
  }

  @Override
  public SoundStream open(Role role, Place place, Channels channels, Consumer<short[]> frames) {
    return lines.open(role, place, channels, frames);
  }
}
