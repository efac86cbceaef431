package org.steadycall.media.sound;

import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.MediaException;

/** A running microphone or speaker. */
public interface SoundStream extends AutoCloseable {
  /**
   * Starts one.
   *
   * @param frames is lent each frame on another thread: a microphone's to read, a speaker's to fill
   * @param onFailure hears of a file that fails after the start
   */
  static SoundStream open(
      Role role, Place place, Consumer<short[]> frames, Consumer<MediaException> onFailure) {
    if (place instanceof Place.SoundFile file) {
      return Pump.pacedByClock(
          role,
          () -> role == Role.MICROPHONE ? new FileMicrophone(file) : new WavSpeaker(file.path()),
          frames,
          onFailure);
    }
    return SoundSystem.ofThisMachine().open(role, place, frames);
  }

  /**
   * About how long sound takes between the device and us, which lip sync allows for. Any thread may
   * ask.
   */
  TimeDelta latency();

  /** Once this returns, no more frames are lent, even if the device is stuck. */
  @Override
  void close();
}
