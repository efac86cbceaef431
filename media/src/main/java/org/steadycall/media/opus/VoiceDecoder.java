package org.steadycall.media.opus;

import io.github.jaredmdobson.concentus.OpusDecoder;
import io.github.jaredmdobson.concentus.OpusException;
import io.github.jaredmdobson.concentus.OpusMode;
import io.github.jaredmdobson.concentus.OpusPacketInfo;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Pcm;

/**
 * Decodes any Opus to the channels that are asked for. A packet that is not Opus sounds like a lost
 * one.
 */
public final class VoiceDecoder {
  /** 120 ms, the longest that a packet can be. */
  private static final int MAX_SAMPLES = 12 * Pcm.FRAME;

  private final OpusDecoder opus;
  private final Channels channels;
  private final short[] out;

  public VoiceDecoder(Channels channels) {
    this.channels = channels;
    out = new short[channels.count * MAX_SAMPLES];
    try {
      opus = new OpusDecoder(Pcm.RATE, channels.count);
    } catch (OpusException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * How many samples of the packet before it this one may have a copy of. CELT alone has no in-band
   * FEC.
   */
  public static int copiedSamples(byte[] packet) {
    return packet.length == 0 || OpusPacketInfo.getEncoderMode(packet, 0) == OpusMode.MODE_CELT_ONLY
        ? 0
        : OpusPacketInfo.getNumSamplesPerFrame(packet, 0, Pcm.RATE);
  }

  /** How many of our frames of sound a packet holds. Junk counts as one. */
  public static int frames(byte[] packet) {
    return packet.length == 0
        ? 1
        : Math.max(1, OpusPacketInfo.getNumSamples(packet, 0, packet.length, Pcm.RATE) / Pcm.FRAME);
  }

  public static boolean isStereo(byte[] packet) {
    return packet.length > 0 && OpusPacketInfo.getNumEncodedChannels(packet, 0) == 2;
  }

  public short[] decode(byte[] packet) {
    return run(packet, MAX_SAMPLES, false).orElseGet(this::conceal);
  }

  /** The lost packet before this one, from the copy that it carries, or else made up. */
  public short[] recover(byte[] next, int samples) {
    return run(next, samples, true).orElseGet(() -> new short[channels.count * samples]);
  }

  /** A frame that carries on from what came before, and fades to the background's noise. */
  public short[] conceal() {
    return run(null, Pcm.FRAME, false).orElseGet(channels::newFrame);
  }

  private Optional<short[]> run(byte @Nullable [] packet, int samples, boolean fec) {
    try {
      return Optional.of(
              Arrays.copyOf(
                  out,
                  channels.count
                      * opus.decode(
                          packet, 0, packet == null ? 0 : packet.length, out, 0, samples, fec)))
          .filter(pcm -> pcm.length > 0);
    } catch (OpusException | RuntimeException | AssertionError e) {
      // The port checks its indices and its invariants by throwing, and the peer chose the bytes.
      opus.resetState();
      return Optional.empty();
    }
  }
}
