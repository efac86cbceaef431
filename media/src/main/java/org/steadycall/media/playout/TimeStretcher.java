package org.steadycall.media.playout;

import java.util.Arrays;
import org.steadycall.media.sound.Pcm;

/**
 * Makes sound longer or shorter without changing how it sounds: silence by any amount, and speech
 * by one period of its pitch.
 */
final class TimeStretcher {
  /** A pitch of 400 Hz. */
  private static final int MIN_PERIOD = Pcm.RATE / 400;

  /** A pitch of 100 Hz. Two such periods fill a packet. */
  private static final int MAX_PERIOD = Pcm.RATE / 100;

  /** The pitch is sought on every fourth sample, which still leaves 6 kHz of the voice. */
  private static final int STRIDE = 4;

  /** Two stretches that are less alike than this would be heard to join. */
  private static final double ALIKE = 0.7;

  /** The mean square of a sound 47 dB under full scale, in which no join is heard. */
  private static final double QUIET = 2e4;

  private TimeStretcher() {}

  /** Whether it can be cut or padded anywhere. */
  static boolean isQuiet(short[] sound) {
    return dot(sound, 0, 0, sound.length) * STRIDE < QUIET * sound.length;
  }

  /** Takes out so many samples, or three quarters of the sound if that is less. */
  static short[] cut(short[] sound, int samples) {
    int length = Math.min(samples, sound.length * 3 / 4);
    short[] out = Arrays.copyOfRange(sound, length, sound.length);
    blend(sound, 0, length, Math.min(length, out.length), out, 0);
    return out;
  }

  /** Repeats so many samples, or half the sound if that is less. */
  static short[] pad(short[] sound, int samples) {
    int length = Math.min(samples, sound.length / 2);
    short[] out = Arrays.copyOf(sound, sound.length + length);
    blend(sound, length, 0, length, out, length);
    System.arraycopy(sound, length, out, 2 * length, sound.length - length);
    return out;
  }

  /** A sound that has no period is left as it is. */
  static short[] removePeriod(short[] sound) {
    return cut(sound, period(sound));
  }

  /** A sound that has no period is left as it is. */
  static short[] addPeriod(short[] sound) {
    return pad(sound, period(sound));
  }

  /** Fades from one stretch of the sound to another. */
  private static void blend(short[] sound, int from, int to, int length, short[] out, int at) {
    for (int i = 0; i < length; i++) {
      out[at + i] = (short) ((sound[from + i] * (length - i) + sound[to + i] * i) / length);
    }
  }

  /** The length at which the sound's start best repeats; zero if it does not. */
  private static int period(short[] sound) {
    int best = 0;
    double bestLikeness = ALIKE;
    for (int period = MIN_PERIOD; period <= Math.min(MAX_PERIOD, sound.length / 2); period += 2) {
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
    for (int i = 0; i < length; i += STRIDE) {
      sum += (long) sound[first + i] * sound[second + i];
    }
    return (double) sum;
  }
}
