package org.steadycall.media.playout;

import java.util.Arrays;
import org.steadycall.media.sound.Channels;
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

  private final int channels;

  /** In stereo it is odd, so that both channels are looked at in turn. */
  private final int stride;

  /** Sounds are interleaved, and lengths count the samples of one channel. */
  TimeStretcher(Channels layout) {
    channels = layout.count;
    stride = channels * (STRIDE - 1) + 1;
  }

  /** Whether it can be cut or padded anywhere. */
  boolean isQuiet(short[] sound) {
    return dot(sound, 0, 0, sound.length) * stride < QUIET * sound.length;
  }

  /** Takes out so many samples, or three quarters of the sound if that is less. */
  short[] cut(short[] sound, int samples) {
    int length = channels * Math.min(samples, sound.length / channels * 3 / 4);
    short[] out = Arrays.copyOfRange(sound, length, sound.length);
    blend(sound, 0, length, Math.min(length, out.length), out, 0);
    return out;
  }

  /** Repeats so many samples, or half the sound if that is less. */
  short[] pad(short[] sound, int samples) {
    int length = channels * Math.min(samples, sound.length / channels / 2);
    short[] out = Arrays.copyOf(sound, sound.length + length);
    blend(sound, length, 0, length, out, length);
    System.arraycopy(sound, length, out, 2 * length, sound.length - length);
    return out;
  }

  /** A sound that has no period is left as it is. */
  short[] removePeriod(short[] sound) {
    return cut(sound, period(sound));
  }

  /** A sound that has no period is left as it is. */
  short[] addPeriod(short[] sound) {
    return pad(sound, period(sound));
  }

  /** Fades from one stretch of the sound to another. */
  private static void blend(short[] sound, int from, int to, int length, short[] out, int at) {
    for (int i = 0; i < length; i++) {
      out[at + i] = (short) ((sound[from + i] * (length - i) + sound[to + i] * i) / length);
    }
  }

  /** The length at which the sound's start best repeats; zero if it does not. */
  private int period(short[] sound) {
    int best = 0;
    double bestLikeness = ALIKE;
    for (int period = MIN_PERIOD;
        period <= Math.min(MAX_PERIOD, sound.length / channels / 2);
        period += 2) {
      int span = channels * period;
      double likeness =
          dot(sound, 0, span, span)
              / Math.sqrt(1 + dot(sound, 0, 0, span) * dot(sound, span, span, span));
      if (likeness > bestLikeness) {
        best = period;
        bestLikeness = likeness;
      }
    }
    return best;
  }

  private double dot(short[] sound, int first, int second, int length) {
    long sum = 0;
    for (int i = 0; i < length; i += stride) {
      sum += (long) sound[first + i] * sound[second + i];
    }
    return (double) sum;
  }
}
