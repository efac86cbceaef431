package org.steadycall.media.sound;

import java.util.function.Consumer;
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
          () -> role == Role.MICROPHONE ? new FfmpegMicrophone(file) : new WavSpeaker(file.path()),
          frames,
          onFailure);
    }
    return SoundSystem.ofThisMachine().open(role, place, frames);
  }

  /** Once this returns, no more frames are lent, even if the device is stuck. */
  @Override
  void close();
}
