package org.steadycall.media.opus;

import static org.steadycall.congestion.units.DataRate.kbps;

import io.github.jaredmdobson.concentus.OpusApplication;
import io.github.jaredmdobson.concentus.OpusEncoder;
import io.github.jaredmdobson.concentus.OpusException;
import io.github.jaredmdobson.concentus.OpusSignal;
import java.util.Arrays;
import java.util.Optional;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Pcm;

/**
 * Makes a packet of every frame or two, and few of silence. It is not thread-safe.
 *
 * <p>With rate to spare it uses Opus's low-delay mode, CELT alone, which is 4 ms sooner and half
 * the work. The speech mode sounds better at low rates, and only it has in-band FEC.
 */
public final class VoiceEncoder {
  /** The more {@code loss} is expected, the more of the rate goes to a copy of the last packet. */
  public record Settings(DataRate rate, TimeDelta packetTime, double loss, boolean skipSilence) {}

  /**
   * Opus, with the position of its first sample.
   *
   * @param length of its sound
   * @param age how long ago the sound that it starts with was given: itself, and Opus's look-ahead
   */
  public record Packet(byte[] data, TimeDelta position, TimeDelta length, TimeDelta age) {}

  private static final int MAX_PACKET_SAMPLES = 2 * Pcm.FRAME;

  /** From this rate up, the low-delay mode carries speech about as well as the speech mode. */
  private static final DataRate MIN_LOW_DELAY_RATE = kbps(32);

  /** A change of mode can be heard, so the low-delay mode must suit for three seconds first. */
  private static final int PACKETS_BEFORE_LOW_DELAY = 150;

  /**
   * Under this, CELT leaves out its pitch filter and speech loses half a point of PESQ. More only
   * costs time.
   */
  private static final int COMPLEXITY = 5;

  /** A packet no longer than this only says that the silence goes on. */
  public static final int SILENT_BYTES = 2;

  /** The low-delay mode has no DTX, so packets that peak under −60 dBFS are left out here. */
  private static final double SILENT_PEAK = 0.001;

  /** As in Opus's own DTX, silence must last 200 ms, and a packet still goes every 400 ms. */
  private static final int SILENT_SAMPLES_SENT = 20 * Pcm.FRAME;

  private static final int SILENT_STEP = 40 * Pcm.FRAME;

  private final short[] samples = new short[MAX_PACKET_SAMPLES];
  private final byte[] out = new byte[400];
  private final MusicEncoder music = new MusicEncoder();
  private OpusEncoder opus = open(true);
  private long silentSamples;
  private boolean inDtx;
  private int untilLowDelay;
  private int filled;
  private long position;

  /** Runs the codec for a moment. Until it has been compiled, it is too slow for a live call. */
  public static void warmUp() {
    var decoder = new VoiceDecoder(Channels.MONO);
    var frame = new short[Pcm.FRAME];
    var encoder = new VoiceEncoder();
    for (int count = 0; count < 200; count++) {
      for (int i = 0; i < frame.length; i++) {
        frame[i] = (short) ((count * frame.length + i) * 40 % (9000 + 12 * count));
      }
      encoder
          .add(
              frame,
              new Settings(kbps(36), Pcm.time(MAX_PACKET_SAMPLES), count < 120 ? 0 : 0.05, false))
          .ifPresent(packet -> decoder.decode(packet.data()));
      if (count % 10 == 0) {
        decoder.conceal();
      }
    }
  }

  /** Leaves a gap in the timestamps, for the time that a microphone gave nothing. */
  public void skip(TimeDelta gap) {
    position += filled + Pcm.samples(gap);
    filled = 0;
  }

  /** Makes a packet of one stereo frame. It follows on from the voice, in the same stream. */
  public Packet addMusic(short[] frame, DataRate rate) {
    skip(TimeDelta.ZERO);
    TimeDelta start = Pcm.time(position);
    position += Pcm.FRAME;
    return new Packet(
        music.encode(frame, rate),
        start,
        Pcm.FRAME_TIME,
        Pcm.FRAME_TIME.plus(MusicEncoder.LOOKAHEAD));
  }

  public Optional<Packet> add(short[] frame, Settings settings) {
    System.arraycopy(frame, 0, samples, filled, frame.length);
    filled += frame.length;
    // The speech mode is for low rates and loss, where short packets would be a waste.
    if (filled < samples.length
        && (!isLowDelay() || settings.packetTime().exceeds(Pcm.time(filled)))) {
      return Optional.empty();
    }
    short[] sound = Arrays.copyOf(samples, filled);
    TimeDelta start = Pcm.time(position);
    TimeDelta length = Pcm.time(filled);
    position += filled;
    filled = 0;
    apply(settings);
    silentSamples =
        settings.skipSilence() && isLowDelay() && Pcm.peak(sound) < SILENT_PEAK
            ? silentSamples + sound.length
            : 0;
    return silentSamples > SILENT_SAMPLES_SENT && silentSamples % SILENT_STEP >= sound.length
        ? Optional.empty()
        : encode(sound)
            .map(
                data ->
                    new Packet(data, start, length, length.plus(Pcm.time(opus.getLookahead()))));
  }

  private void apply(Settings settings) {
    boolean needsSpeechMode = settings.loss() > 0 || MIN_LOW_DELAY_RATE.exceeds(settings.rate());
    untilLowDelay = needsSpeechMode ? PACKETS_BEFORE_LOW_DELAY : Math.max(0, untilLowDelay - 1);
    if (isLowDelay() != (untilLowDelay == 0)) {
      opus = open(untilLowDelay == 0);
    }
    opus.setBitrate((int) settings.rate().bitsPerSecond());
    opus.setPacketLossPercent((int) Math.ceil(100 * settings.loss()));
    opus.setUseDTX(settings.skipSilence());
  }

  private Optional<byte[]> encode(short[] sound) {
    try {
      int length = opus.encode(sound, 0, sound.length, out, 0, out.length);
      // The first silent packet is sent, so that the decoder knows the rest are not lost.
      boolean skipped = inDtx && length <= SILENT_BYTES;
      inDtx = length <= SILENT_BYTES && !isLowDelay();
      return skipped ? Optional.empty() : Optional.of(Arrays.copyOf(out, length));
    } catch (OpusException e) {
      throw new IllegalStateException(e);
    }
  }

  private boolean isLowDelay() {
    return opus.getApplication() == OpusApplication.OPUS_APPLICATION_RESTRICTED_LOWDELAY;
  }

  private static OpusEncoder open(boolean lowDelay) {
    try {
      var opus =
          new OpusEncoder(
              Pcm.RATE,
              1,
              lowDelay
                  ? OpusApplication.OPUS_APPLICATION_RESTRICTED_LOWDELAY
                  : OpusApplication.OPUS_APPLICATION_VOIP);
      opus.setSignalType(OpusSignal.OPUS_SIGNAL_VOICE);
      opus.setComplexity(COMPLEXITY);
      opus.setUseInbandFEC(!lowDelay);
      return opus;
    } catch (OpusException e) {
      throw new IllegalStateException(e);
    }
  }
}
