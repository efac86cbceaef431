package org.steadycall.media.opus;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import io.github.jaredmdobson.concentus.OpusApplication;
import io.github.jaredmdobson.concentus.OpusEncoder;
import io.github.jaredmdobson.concentus.OpusException;
import io.github.jaredmdobson.concentus.OpusSignal;
import java.util.Arrays;
import java.util.Optional;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.sound.Pcm;

/** Makes a packet of every two frames, and none of silence. It is not thread-safe. */
public final class VoiceEncoder {
  /** Opus, with the position of its first sample. */
  public record Packet(byte[] data, TimeDelta position) {}

  /** 20 ms. Headers already cost as much as the voice, and a shorter packet would double them. */
  private static final int PACKET_SAMPLES = 2 * Pcm.FRAME;

  public static final TimeDelta PACKET_TIME = Pcm.time(PACKET_SAMPLES);

  /** How long ago the sound that a packet starts with was given: itself, and Opus's look-ahead. */
  public static final TimeDelta DELAY = PACKET_TIME.plus(millis(6.5));

  /** Above this, the Java port spends much more time for a gain that is hard to hear. */
  private static final int COMPLEXITY = 5;

  /** A packet no longer than this only says that the silence goes on. */
  private static final int SILENT_BYTES = 2;

  private final OpusEncoder opus;
  private final short[] samples = new short[PACKET_SAMPLES];
  private final byte[] out = new byte[400];
  private int filled;
  private long position;
  private boolean silent;

  public VoiceEncoder() {
    try {
      opus = new OpusEncoder(Pcm.RATE, 1, OpusApplication.OPUS_APPLICATION_VOIP);
    } catch (OpusException e) {
      throw new IllegalStateException(e);
    }
    opus.setSignalType(OpusSignal.OPUS_SIGNAL_VOICE);
    opus.setComplexity(COMPLEXITY);
    opus.setUseInbandFEC(true);
  }

  /** Runs the codec for a moment. Until it has been compiled, it is too slow for a live call. */
  public static void warmUp() {
    var encoder = new VoiceEncoder();
    var decoder = new VoiceDecoder();
    var frame = new short[Pcm.FRAME];
    encoder.configure(kbps(36), 0.05, false);
    for (int i = 0; i < 200 * frame.length; i++) {
      frame[i % frame.length] = (short) (i * 40 % (9000 + i / 40));
      if ((i + 1) % frame.length == 0) {
        encoder.add(frame).ifPresent(packet -> decoder.decode(packet.data()));
      }
    }
  }

  /** The more {@code loss} is expected, the more of the rate goes to a copy of the last packet. */
  public void configure(DataRate rate, double loss, boolean skipSilence) {
    opus.setBitrate((int) rate.bitsPerSecond());
    opus.setPacketLossPercent((int) Math.ceil(100 * loss));
    opus.setUseDTX(skipSilence);
  }

  /** Leaves a gap in the timestamps, for the time that a microphone gave nothing. */
  public void skip(TimeDelta gap) {
    position += filled + Pcm.samples(gap);
    filled = 0;
  }

  public Optional<Packet> add(short[] frame) {
    System.arraycopy(frame, 0, samples, filled, frame.length);
    filled += frame.length;
    if (filled < samples.length) {
      return Optional.empty();
    }
    try {
      int length = opus.encode(samples, 0, samples.length, out, 0, out.length);
      // The first silent packet is sent, so that the decoder knows the rest are not lost.
      boolean skipped = silent && length <= SILENT_BYTES;
      silent = length <= SILENT_BYTES;
      return skipped
          ? Optional.empty()
          : Optional.of(new Packet(Arrays.copyOf(out, length), Pcm.time(position)));
    } catch (OpusException e) {
      throw new IllegalStateException(e);
    } finally {
      position += filled;
      filled = 0;
    }
  }
}
