package org.steadycall.media.sound;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.TimeDelta;

/** Echo cancellation, noise suppression and gain control. */
public interface VoiceProcessor extends AutoCloseable {
  /** How much later the sound comes out than it went in. */
  TimeDelta DELAY = millis(17);

  /** To be told of each frame that goes to the speaker, since its echo is what must go. */
  void onPlayed(short[] frame);

  /** Cleans a microphone's frame in place. */
  void clean(short[] frame);

  @Override
  void close();
}
