package org.steadycall.media.playout;

import java.util.Arrays;
import org.steadycall.media.sound.Pcm;

/**
 * Makes speech longer or shorter by one period of its pitch, which does not change how it sounds.
 */
final class TimeStretcher {
  /** A pitch of 400 Hz. */
  private static final int MIN_PERIOD = Pcm.RATE / 400;

  /** A pitch of 100 Hz. Two such periods fill a packet. */
  private static final int MAX_PERIOD = Pcm.RATE / 100;

  /** Two stretches that are less alike than this would be heard to join. */
  private static final double ALIKE = 0.7;

  /** The mean square of a sound 40 dB under full scale, in which no join is heard. */
  private static final double QUIET = 1e5;

  private TimeStretcher() {}

  /**
   * Takes out no more than {@code most} samples, so that nothing need be put back. Unless it is
   * {@code urgent}, a sound that has no period is left as it is.
   */
  static short[] shorten(short[] sound, int most, boolean urgent) {
    if (isQuiet(sound)) {
      return cut(sound, most);
    }
    int period = most < MIN_PERIOD ? 0 : period(sound, urgent);
    return period <= most ? cut(sound, period) : sound;
  }

  /** Takes out so many samples, or half the sound if that is less. */
  private static short[] cut(short[] sound, int samples) {
    int length = Math.min(samples, sound.length / 2);
    short[] out = Arrays.copyOfRange(sound, length, sound.length);
    blend(sound, 0, length, length, out, 0);
    return out;
  }

  /** Whether it can be cut anywhere. */
  private static boolean isQuiet(short[] sound) {
    return dot(sound, 0, 0, sound.length) < QUIET * sound.length;
  }

  static short[] lengthen(short[] sound, boolean urgent) {
    int period = period(sound, urgent);
    short[] out = Arrays.copyOf(sound, sound.length + period);
    blend(sound, period, 0, period, out, period);
    System.arraycopy(sound, period, out, 2 * period, sound.length - period);
    return out;
  }

  /** Fades from one stretch of the sound to another. */
  private static void blend(short[] sound, int from, int to, int length, short[] out, int at) {
    for (int i = 0; i < length; i++) {
      out[at + i] = (short) ((sound[from + i] * (length - i) + sound[to + i] * i) / length);
    }
  }

  /** The length at which the sound's start best repeats; zero if it does not. */
  private static int period(short[] sound, boolean urgent) {
    int longest = Math.min(MAX_PERIOD, sound.length / 2);
    if (isQuiet(sound)) {
      return longest;
    }
    int best = 0;
    double bestLikeness = urgent ? -1 : ALIKE;
    for (int period = MIN_PERIOD; period <= longest; period++) {
      double likeness =
          dot(sound, 0, period, period)
              / Math.sqrt(1 + dot(sound, 0, 0, period) * dot(sound, period, period, period));
      if (likeness > bestLikeness) {
        best = period;
        bestLikeness = likeness;
      }
    }
    return best;
  }

  private static double dot(short[] sound, int first, int second, int length) {
    long sum = 0;
    for (int i = 0; i < length; i++) {
      sum += (long) sound[first + i] * sound[second + i];
    }
    return (double) sum;
  }
}
