package org.steadycall.media.sound;

import java.lang.System.Logger.Level;
import java.util.function.Consumer;
import org.steadycall.media.MediaException;

/**
 * A platform's own sound system, and another for the machines and devices that it cannot serve: a
 * Linux with no sound server, or a 7.1 or 192 kHz device on Windows.
 */
final class WithFallback implements SoundSystem {
  private static final System.Logger LOG = System.getLogger(WithFallback.class.getName());

  private final SoundSystem preferred;
  private final SoundSystem fallback;

  /** A server that is gone for a moment must find its sound card free when it is back. */
  private volatile boolean preferredExists;

  WithFallback(SoundSystem preferred, SoundSystem fallback) {
    this.preferred = preferred;
    this.fallback = fallback;
  }

  @Override
  public Listing list(Role role) {
    Listing listing = listPreferred(role);
    if (!listing.devices().isEmpty()) {
      preferredExists = true;
    }
    return preferredExists ? listing : fallback.list(role);
  }

  @Override
  public SoundStream open(Role role, Place place, Channels channels, Consumer<short[]> frames) {
    if (preferredExists) {
      try {
        return preferred.open(role, place, channels, frames);
      } catch (MediaException e) {
        LOG.log(Level.WARNING, "Java Sound is tried for the " + role + ".", e);
      }
    }
    return fallback.open(role, place, channels, frames);
  }

  private Listing listPreferred(Role role) {
    try {
      return preferred.list(role);
    } catch (MediaException e) {
      LOG.log(Level.WARNING, "The sound system did not list its devices.", e);
      return Listing.EMPTY;
    }
  }
}
