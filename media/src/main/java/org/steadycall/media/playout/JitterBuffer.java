package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.ShortBuffer;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.opus.VoiceDecoder;
import org.steadycall.media.sound.Pcm;

/**
 * Turns packets that come when they will into an even stream of frames. It plays at the least lag
 * that nearly all recent packets would have met, and gets there by stretching speech and by cutting
 * or padding silence. One thread may add while another pulls.
 */
public final class JitterBuffer {
  private static final double SHARE_IN_TIME = 0.95;

  /** Three seconds of speech. That is how long a bad patch is remembered. */
  private static final int PACKETS_REMEMBERED = 150;

  /** The most that is kept in hand beyond what the last half second needed. */
  private static final TimeDelta MAX_RESERVE = millis(200);

  /** A packet may start anywhere in a frame, and must be here when that frame is pulled. */
  private static final TimeDelta MARGIN = Pcm.FRAME_TIME;

  /** Further from the target than this, speech is stretched even where that can be heard. */
  private static final TimeDelta URGENT = millis(40);

  /** Further behind than this, hurrying would take seconds, so speech is left out. */
  private static final TimeDelta HOPELESS = millis(300);

  /** For so long after a loss, one more packet is awaited, since it has the lost one's copy. */
  private static final TimeDelta LOSS_MEMORY = seconds(3);

  /** Sound cards ask in bursts, so the time of a pull is averaged over about twenty. */
  private static final double CLOCK_GAIN = 0.05;

  private static final int MAX_PACKETS = 500;

  /** A packet from further back than this is not late, but of a stream that has started anew. */
  private static final long RESTART_SAMPLES = Pcm.samples(seconds(3));

  private record Packet(byte[] opus, long sequence, long start, Timestamp arrival) {}

  private final LipSync sync;
  private final Queue<Packet> inbox = new ArrayBlockingQueue<>(MAX_PACKETS);
  private final NavigableMap<Long, Packet> waiting = new TreeMap<>();
  private final ArrivalDelays lags = new ArrivalDelays(PACKETS_REMEMBERED, seconds(10));
  private final VoiceDecoder decoder = new VoiceDecoder();
  private ShortBuffer decoded = ShortBuffer.allocate(0);

  /** When the next frame is due, by an even clock. */
  private Timestamp clock = Timestamp.ZERO;

  private @Nullable TimeDelta needed;
  private Timestamp lossForgottenAt = Timestamp.ZERO;

  /** The position of the next sample to decode. It stands still while nothing is there. */
  private long cursor = Long.MIN_VALUE / 2;

  private long lastSequence;
  private int packetSamples = 2 * Pcm.FRAME;
  private boolean concealing = true;
  private TimeDelta lag = TimeDelta.ZERO;
  private final AtomicLong samplesHeard = new AtomicLong();

  public JitterBuffer(LipSync sync) {
    this.sync = sync;
  }

  /** {@code sequence} rises by one with each packet sent, and not in a silence. */
  public void add(byte[] opus, long sequence, TimeDelta position, Timestamp now) {
    inbox.offer(new Packet(opus, sequence, Pcm.samples(position), now));
  }

  /** How much has been played from packets, and not made up. */
  public TimeDelta heard() {
    return Pcm.time(samplesHeard.get());
  }

  /** Fills a frame that is to be played now. */
  public void pull(short[] frame, Timestamp now) {
    TimeDelta error = now.since(clock);
    clock = error.abs().exceeds(MAX_RESERVE) ? now : clock.plus(error.times(CLOCK_GAIN));
    for (Packet packet = inbox.poll(); packet != null; packet = inbox.poll()) {
      admit(packet);
    }
    for (int filled = 0; filled < frame.length; ) {
      if (!decoded.hasRemaining()) {
        decoded = ShortBuffer.wrap(next(clock.plus(Pcm.time(filled))));
      }
      int count = Math.min(decoded.remaining(), frame.length - filled);
      decoded.get(frame, filled, count);
      filled += count;
    }
    clock = clock.plus(Pcm.FRAME_TIME);
  }

  private void admit(Packet packet) {
    if (packet.start() < cursor - RESTART_SAMPLES || waiting.size() == MAX_PACKETS) {
      waiting.clear();
      cursor = packet.start();
    }
    lags.add(Pcm.time(packet.start()), packet.arrival());
    needed =
        lags.quantile(SHARE_IN_TIME)
            .atMost(lags.leastOfLast(PACKETS_REMEMBERED / 6).plus(MAX_RESERVE))
            .plus(MARGIN);
    if (packet.start() >= cursor) {
      waiting.put(packet.start(), packet);
    }
  }

  /** The sound that starts at this time. */
  private short[] next(Timestamp time) {
    if (needed == null) {
      return new short[Pcm.FRAME];
    }
    TimeDelta target =
        sync.forVoice(
            time.isBefore(lossForgottenAt) ? needed.plus(Pcm.time(packetSamples)) : needed, time);
    long due = Pcm.samples(ArrivalDelays.of(time, target));
    // In a silence or an outage there is no lag to measure, and speech will resume at the target.
    sync.onVoicePlayed(concealing ? target : lag, time);
    waiting.headMap(cursor).clear();
    if (!waiting.isEmpty() && waiting.firstKey() < due - Pcm.samples(HOPELESS)) {
      waiting.headMap(Math.min(due, waiting.lastKey())).clear();
      concealing = true;
    }
    if (waiting.isEmpty()) {
      concealing = true;
      return decoder.conceal();
    }

    Packet packet = waiting.firstEntry().getValue();
    if (packet.start() > cursor) {
      boolean lost = samplesHeard.get() > 0 && packet.sequence() > lastSequence + 1;
      lossForgottenAt = lost ? time.plus(LOSS_MEMORY) : lossForgottenAt;
      // A gap is the cheapest place to change the lag, so it lasts until the packet is due.
      long gap = lost && !concealing ? packet.start() - cursor : packet.start() - due;
      if (lost && gap > packetSamples / 2 && gap <= packetSamples + Pcm.FRAME / 2) {
        cursor = packet.start();
        concealing = false;
        return decoder.recover(packet.opus(), packetSamples);
      }
      if (gap > Pcm.FRAME / 2) {
        concealing = true;
        return decoder.conceal();
      }
    }
    return play(packet, ArrivalDelays.of(time, Pcm.time(packet.start())), target);
  }

  private short[] play(Packet packet, TimeDelta playedAt, TimeDelta target) {
    short[] sound = decoder.decode(packet.opus());
    lag = playedAt;
    lastSequence = packet.sequence();
    packetSamples = sound.length;
    cursor = packet.start() + sound.length;
    concealing = false;
    samplesHeard.addAndGet(sound.length);
    TimeDelta excess = lag.minus(target);
    boolean urgent = excess.abs().exceeds(URGENT);
    return TimeDelta.ZERO.exceeds(excess)
        ? TimeStretcher.lengthen(sound, urgent)
        : TimeStretcher.shorten(sound, (int) Pcm.samples(excess), urgent);
  }
}
