package org.steadycall.media.sound;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import org.steadycall.congestion.units.TimeDelta;

/**
 * The one form that sound takes here: frames of 10 ms, as 16-bit samples at 48 kHz, in either of
 * the {@link Channels}.
 */
public final class Pcm {
  public static final int RATE = 48_000;

  /** Samples of one channel. */
  public static final int FRAME = RATE / 100;

  public static final TimeDelta FRAME_TIME = millis(10);

  private Pcm() {}

  public static TimeDelta time(long samples) {
    return seconds((double) samples / RATE);
  }

  public static long samples(TimeDelta time) {
    return Math.round(time.toSeconds() * RATE);
  }

  /** The loudest sample, as a share of full scale. */
  public static double peak(short[] frame) {
    int loudest = 0;
    for (short sample : frame) {
      loudest = Math.max(loudest, Math.abs(sample));
    }
    return loudest / -(double) Short.MIN_VALUE;
  }

  /** The sum of two samples, as far as 16 bits hold it. */
  public static short mix(int one, int other) {
    return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, one + other));
  }

  /** The same memory, as little-endian samples. */
  public static ShortBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
  }
}
