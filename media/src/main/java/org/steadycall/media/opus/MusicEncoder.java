package org.steadycall.media.opus;

import static org.steadycall.congestion.units.TimeDelta.millis;

import io.github.jaredmdobson.concentus.OpusApplication;
import io.github.jaredmdobson.concentus.OpusEncoder;
import io.github.jaredmdobson.concentus.OpusException;
import io.github.jaredmdobson.concentus.OpusSignal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Pcm;

/**
 * Full-band stereo in packets of 10 ms, with nothing left out as silence. It is not thread-safe.
 */
final class MusicEncoder {
  /** CELT's overlap between frames. */
  static final TimeDelta LOOKAHEAD = millis(2.5);

  /** Enough for CELT's pitch filter, which keeps held notes clean. */
  private static final int COMPLEXITY = 5;

  /** Twice what 10 ms take at the highest rate. */
  private final byte[] out = new byte[320];

  private @Nullable OpusEncoder opus;

  byte[] encode(short[] frame, DataRate rate) {
    try {
      opus = opus != null ? opus : open();
      opus.setBitrate((int) rate.bitsPerSecond());
      return Arrays.copyOf(out, opus.encode(frame, 0, Pcm.FRAME, out, 0, out.length));
    } catch (OpusException e) {
      throw new IllegalStateException(e);
    }
  }

  private static OpusEncoder open() throws OpusException {
    var opus =
        new OpusEncoder(
            Pcm.RATE, Channels.STEREO.count, OpusApplication.OPUS_APPLICATION_RESTRICTED_LOWDELAY);
    opus.setSignalType(OpusSignal.OPUS_SIGNAL_MUSIC);
    opus.setComplexity(COMPLEXITY);
    // A pure tone would otherwise take twice the rate that it is given.
    opus.setUseConstrainedVBR(true);
    return opus;
  }
}
