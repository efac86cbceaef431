package org.steadycall.app.call;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.opus.VoiceEncoder;
import org.steadycall.media.sound.Channels;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.events.VoiceBudget;

/** Encodes the microphone's frames as the network asks just then, on the microphone's thread. */
final class VoiceOut {
  /** A longer wait for a frame is a change of microphone, and must show in the timestamps. */
  private static final TimeDelta MAX_GAP = millis(150);

  private final VoiceEncoder encoder = new VoiceEncoder();
  private volatile @Nullable VoiceBudget budget;
  private @Nullable Timestamp lastFrameAt;
  private final AtomicLong sentNanos = new AtomicLong();

  void setBudget(VoiceBudget budget) {
    this.budget = budget;
  }

  /**
   * {@code age} is how long the frame has taken to get here from the microphone. A stereo frame
   * goes as music, if there is room.
   */
  synchronized void offer(short[] frame, TimeDelta age, PeerCall peer) {
    VoiceBudget allowed = budget;
    if (allowed == null) {
      return;
    }
    Timestamp now = Threads.now();
    if (lastFrameAt != null && now.since(lastFrameAt).exceeds(MAX_GAP)) {
      encoder.skip(now.since(lastFrameAt));
    }
    lastFrameAt = now;

    Optional<VoiceEncoder.Packet> packet =
        allowed
            .musicRate()
            .filter(any -> Channels.of(frame) == Channels.STEREO)
            .map(rate -> encoder.addMusic(frame, rate))
            .or(
                () ->
                    encoder.add(
                        Channels.MONO.convert(frame),
                        new VoiceEncoder.Settings(
                            allowed.rate(),
                            allowed.packetTime(),
                            allowed.loss(),
                            !allowed.unbroken())));
    if (packet.isPresent()) {
      sentNanos.addAndGet(packet.get().length().nanos());
      peer.sendVoice(
          packet.get().data(), packet.get().position(), now.minus(age).minus(packet.get().age()));
    }
  }

  /** Silences are left out. */
  TimeDelta sent() {
    return new TimeDelta(sentNanos.get());
  }
}
