package org.steadycall.app.devices;

import java.util.List;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Pcm;

/** Two soft notes, twice, and then a rest. It belongs to the speaker's thread. */
final class RingTone {
  private static final double PERIOD_SECONDS = 3;
  private static final double NOTE_SECONDS = 0.22;

  /** E5 and A5, in hertz. */
  private static final List<Double> NOTES = List.of(659.3, 880.0, 659.3, 880.0);

  /** A quarter of full scale is about as loud as speech. */
  private static final double LOUDEST = Short.MAX_VALUE / 4.0;

  // A quick rise and a slower fall, so that no note starts or ends with a click.
  private static final double RISE_SECONDS = 0.005;
  private static final double FALL_SECONDS = 0.18;

  private long played;

  /** A call may be under way in the frame. */
  void addTo(short[] frame) {
    int channels = Channels.of(frame).count;
    for (int i = 0; i < frame.length; i += channels) {
      double time = ((double) played++ / Pcm.RATE) % PERIOD_SECONDS;
      double sum = 0;
      for (int note = 0; note < NOTES.size(); note++) {
        sum += note(NOTES.get(note), time - note * NOTE_SECONDS);
      }
      for (int at = i; at < i + channels; at++) {
        frame[at] = Pcm.mix(frame[at], (int) (LOUDEST * sum));
      }
    }
  }

  private static double note(double hertz, double age) {
    return age < 0
        ? 0
        : Math.min(1, age / RISE_SECONDS)
            * Math.exp(-age / FALL_SECONDS)
            * Math.sin(2 * Math.PI * hertz * age);
  }
}
