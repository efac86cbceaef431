package org.steadycall.media.recording;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Pcm;

/**
 * Both voices on the recording's one timeline, whatever the clocks of their sound cards.
 * Thread-safe.
 */
final class Soundtrack {
  /** Four seconds, which rides out a disk that stalls. */
  private static final int LENGTH = 4 * Pcm.RATE;

  /**
   * Frames come in bursts, so each follows the last unless that is further than this from its time.
   */
  private static final long MAX_DRIFT = Pcm.samples(millis(40));

  private final short[] ring = new short[Channels.STEREO.count * LENGTH];
  private final Map<Recorder.Side, Long> ends = new EnumMap<>(Recorder.Side.class);
  private long taken;

  /** {@code at} counts from the start of the recording. */
  synchronized void add(Recorder.Side side, short[] frame, TimeDelta at) {
    long due = Pcm.samples(at);
    long start =
        Optional.ofNullable(ends.get(side))
            .filter(end -> Math.abs(end - due) <= MAX_DRIFT)
            .orElse(due);
    ends.put(side, start + Pcm.FRAME);
    if (start >= taken && start + Pcm.FRAME <= taken + LENGTH) {
      short[] stereo = Channels.STEREO.convert(frame);
      for (int i = 0, to = placeOf(start); i < stereo.length; i++, to = (to + 1) % ring.length) {
        ring[to] = Pcm.mix(ring[to], stereo[i]);
      }
    }
  }

  /** The next stereo frame, if it ends by that time. */
  synchronized Optional<short[]> take(TimeDelta until) {
    if (taken + Pcm.FRAME > Pcm.samples(until)) {
      return Optional.empty();
    }
    int from = placeOf(taken);
    int to = from + Channels.STEREO.count * Pcm.FRAME;
    short[] frame = Arrays.copyOfRange(ring, from, to);
    Arrays.fill(ring, from, to, (short) 0);
    taken += Pcm.FRAME;
    return Optional.of(frame);
  }

  private static int placeOf(long sample) {
    return Channels.STEREO.count * (int) (sample % LENGTH);
  }
}
