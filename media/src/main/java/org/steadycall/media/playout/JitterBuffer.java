package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.ShortBuffer;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.opus.VoiceDecoder;
import org.steadycall.media.opus.VoiceEncoder;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Pcm;

/**
 * Turns packets that come when they will into an even stream of frames. It plays at the lag that
 * {@link VoiceLag} chooses, and gets there by cutting or padding silence, or else by stretching
 * speech. One thread may add while another pulls.
 */
public final class JitterBuffer {
  /**
   * Hurried speech can be heard, so a lag that is too long waits this long for a pause to be cut
   * from.
   */
  private static final TimeDelta PAUSE_TIMEOUT = seconds(3);

  /** Further behind than this, hurrying would take seconds, so speech is left out. */
  private static final TimeDelta HOPELESS = millis(300);

  /** Nobody misses a stream's first moments, and the picture would wait for them too. */
  private static final TimeDelta HOPELESS_AT_FIRST = millis(30);

  /** Sound cards ask in bursts, so the time of a pull is averaged over about twenty. */
  private static final double CLOCK_GAIN = 0.05;

  /** A pull that is further from its time than this comes after a break in the sound. */
  private static final TimeDelta MAX_CLOCK_ERROR = millis(200);

  private static final int MAX_PACKETS = 500;

  /** A packet from further back than this is not late, but of a stream that has started anew. */
  private static final long RESTART_SAMPLES = Pcm.samples(seconds(3));

  /**
   * With {@code copiedSamples}, it stands for the lost packet before it, of which it has a copy.
   */
  private record Packet(
      byte[] opus, long start, int copiedSamples, boolean followsLoss, Timestamp arrival) {}

  private final LipSync sync;
  private final Queue<Packet> inbox = new ArrayBlockingQueue<>(MAX_PACKETS);
  private final NavigableMap<Long, Packet> waiting = new TreeMap<>();
  private final VoiceReserve reserve = new VoiceReserve();
  private final VoiceLag lags = new VoiceLag(reserve);
  private final Channels channels;
  private final VoiceDecoder decoder;
  private final TimeStretcher stretcher;
  private final VoiceMeter meter;
  private ShortBuffer decoded = ShortBuffer.allocate(0);

  /** When the frame that is being filled is due, by an even clock. */
  private Timestamp clock = Timestamp.ZERO;

  /** When there last was a pause in the speech, or no need of one. */
  private Timestamp pausedAt = Timestamp.ZERO;

  /** The position of the next sample to decode. It stands still while nothing is there. */
  private long cursor = Long.MIN_VALUE / 2;

  /** The position after the newest sound that has come. */
  private long newestEnd = Long.MIN_VALUE / 2;

  public JitterBuffer(LipSync sync, VoiceMeter meter, Channels channels) {
    this.meter = meter;
    this.sync = sync;
    this.channels = channels;
    decoder = new VoiceDecoder(channels);
    stretcher = new TimeStretcher(channels);
  }

  public Channels channels() {
    return channels;
  }

  /** {@code followsLoss} is whether the packet before this one is missing. */
  public void add(byte[] opus, TimeDelta position, boolean followsLoss, Timestamp now) {
    long start = Pcm.samples(position);
    int copied = followsLoss ? VoiceDecoder.copiedSamples(opus) : 0;
    if (copied > 0) {
      inbox.offer(new Packet(opus, start - copied, copied, true, now));
    }
    inbox.offer(new Packet(opus, start, 0, followsLoss, now));
  }

  /** Fills a frame of its own channels, which is to be played now. */
  public void pull(short[] frame, Timestamp now) {
    TimeDelta error = now.since(clock);
    clock = error.abs().exceeds(MAX_CLOCK_ERROR) ? now : clock.plus(error.times(CLOCK_GAIN));
    for (Packet packet = inbox.poll(); packet != null; packet = inbox.poll()) {
      admit(packet);
    }
    for (int filled = 0; filled < frame.length; ) {
      if (!decoded.hasRemaining()) {
        decoded = ShortBuffer.wrap(next(filled / channels.count));
      }
      int count = Math.min(decoded.remaining(), frame.length - filled);
      decoded.get(frame, filled, count);
      filled += count;
    }
    clock = clock.plus(Pcm.FRAME_TIME);
  }

  /** A packet is of no use before the pull that finds it, so that is taken for its arrival. */
  private void admit(Packet packet) {
    if (packet.start() < cursor - RESTART_SAMPLES || waiting.size() == MAX_PACKETS) {
      waiting.clear();
      cursor = newestEnd = packet.start();
    }
    int frames = VoiceDecoder.frames(packet.opus());
    if (!packet.followsLoss()) {
      lags.addSilence(lagNow(packet), (packet.start() - newestEnd) / Pcm.FRAME);
    }
    newestEnd = Math.max(newestEnd, packet.start() + (long) frames * Pcm.FRAME);
    boolean overtaken = packet.start() < (waiting.isEmpty() ? cursor : waiting.lastKey());
    lags.add(lagNow(packet), frames, overtaken);
    // A reserve cannot hide a stall of the speaker, so it learns from the true arrival time.
    reserve.add(
        RecentLags.of(packet.arrival(), Pcm.time(packet.start())), overtaken, packet.arrival());
    if (packet.start() >= cursor) {
      // An in-band copy sounds worse than the packet itself, so it never replaces that.
      waiting.merge(
          packet.start(), packet, (first, second) -> first.copiedSamples() > 0 ? second : first);
    }
  }

  /** The sound that starts so many samples into the frame. */
  private short[] next(int offset) {
    Optional<TimeDelta> needed = lags.needed();
    if (needed.isEmpty()) {
      return channels.newFrame();
    }
    TimeDelta target = sync.forVoice(needed.get(), clock);
    waiting.headMap(cursor).clear();
    TimeDelta hopeless = lags.isNew() ? HOPELESS_AT_FIRST : HOPELESS;
    if (!waiting.isEmpty()
        && lagNow(waiting.firstEntry().getValue()).minus(target).exceeds(hopeless)) {
      waiting
          .headMap(Math.min(Pcm.samples(RecentLags.of(clock, target)), waiting.lastKey()))
          .clear();
    }
    if (!waiting.isEmpty()) {
      Packet packet = waiting.firstEntry().getValue();
      // Starting later within a frame would add delay and no safety, so the aim is a frame's start.
      long late =
          offset + Pcm.FRAME * Math.round(lagNow(packet).minus(target).dividedBy(Pcm.FRAME_TIME));
      // A gap is the cheapest place to change the lag, so it lasts until the packet is due.
      if (packet.start() == cursor || late > -Pcm.FRAME) {
        sync.onVoicePlayed(lagNow(packet).plus(Pcm.time(offset)), lags.lasting(), clock);
        return stretch(decode(packet), late);
      }
    }
    // In a silence or an outage there is no lag to measure, and speech will resume at the target.
    sync.onVoicePlayed(target, lags.lasting(), clock);
    meter.onGap();
    return decoder.conceal();
  }

  private short[] decode(Packet packet) {
    short[] sound =
        packet.copiedSamples() > 0
            ? decoder.recover(packet.opus(), packet.copiedSamples())
            : decoder.decode(packet.opus());
    int samples = sound.length / channels.count;
    cursor = packet.start() + samples;
    meter.onPacket(
        samples, packet.opus().length <= VoiceEncoder.SILENT_BYTES || stretcher.isQuiet(sound));
    return sound;
  }

  /** {@code late} is by how many samples the sound is behind its target. */
  private short[] stretch(short[] sound, long late) {
    boolean quiet = stretcher.isQuiet(sound);
    pausedAt = quiet || late < 2 * Pcm.FRAME ? clock : pausedAt;
    int wanted = (int) Math.min(sound.length, Math.abs(late));
    if (late == 0) {
      return sound;
    } else if (quiet) {
      return late > 0 ? stretcher.cut(sound, wanted) : stretcher.pad(sound, wanted);
    } else if (late < 0) {
      return stretcher.addPeriod(sound);
    }
    return clock.since(pausedAt).exceeds(PAUSE_TIMEOUT) ? stretcher.removePeriod(sound) : sound;
  }

  private TimeDelta lagNow(Packet packet) {
    return RecentLags.of(clock, Pcm.time(packet.start()));
  }
}
