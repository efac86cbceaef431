package org.steadycall.media.sound;

import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Playhead;

/** A running microphone or speaker. */
public interface SoundStream extends AutoCloseable {
  /**
   * Starts a file in the place of a device.
   *
   * @param frames is lent each frame on another thread: a microphone's to read, a speaker's to fill
   */
  static SoundStream ofFile(
      Role role,
      Place.SoundFile file,
      Channels channels,
      Playhead playhead,
      Consumer<short[]> frames,
      Consumer<Throwable> onFailure) {
    return Pump.pacedByClock(
        role,
        () ->
            role == Role.MICROPHONE
                ? new FileMicrophone(file, channels, playhead)
                : new WavSpeaker(file.path(), channels),
        frames,
        onFailure);
  }

  /**
   * About how long sound takes between the device and us, which lip sync allows for. Any thread may
   * ask.
   */
  TimeDelta latency();

  /** Waits until the device is let go, which is for ever if that is stuck. */
  @Override
  void close();
}
