package org.steadycall.lab.call;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Random;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.ReceivedVoice;
import org.steadycall.transport.events.VoiceBudget;

/** A microphone and its Opus encoder. The packets say when they were taken. */
public final class MicrophoneModel {
  // The mean lengths of a talkspurt and of the pause after it, for someone who has the floor.
  private static final TimeDelta TALKSPURT = seconds(2);
  private static final TimeDelta PAUSE = seconds(0.6);

  /** In silence, Opus sends a packet this often. */
  private static final TimeDelta SILENT_INTERVAL = millis(400);

  /** What is said into it. */
  public enum Speech {
    NONE,
    WITH_PAUSES,
    CONTINUOUS
  }

  private final Random random;
  private Speech speech = Speech.NONE;
  private boolean talking = true;
  private TimeDelta silence = TimeDelta.ZERO;

  MicrophoneModel(Random random) {
    this.random = random;
  }

  public void setSpeech(Speech speech) {
    this.speech = speech;
  }

  public static Timestamp takenAt(ReceivedVoice voice) {
    return new Timestamp(ByteBuffer.wrap(voice.data()).getLong());
  }

  /** The packet that ends now, unless it is left out as silence. */
  Optional<byte[]> capture(VoiceBudget budget, Timestamp now) {
    if (speech == Speech.NONE) {
      return Optional.empty();
    }
    talking ^= random.nextDouble() < budget.packetTime().dividedBy(talking ? TALKSPURT : PAUSE);
    boolean full = talking || speech == Speech.CONTINUOUS || budget.unbroken();
    silence = silence.plus(budget.packetTime());
    if (!full && SILENT_INTERVAL.exceeds(silence)) {
      return Optional.empty();
    }
    silence = TimeDelta.ZERO;
    int size = full ? (int) budget.rate().over(budget.packetTime()).bytes() : Long.BYTES;
    return Optional.of(ByteBuffer.allocate(size).putLong(now.nanos()).array());
  }
}
