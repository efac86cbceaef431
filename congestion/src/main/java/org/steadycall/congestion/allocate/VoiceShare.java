package org.steadycall.congestion.allocate;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.Repair;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** Chooses the voice's rate, packet length and redundancy, within a target of {@code rate}. */
record VoiceShare(DataRate rate) {
  /** Full-band speech, in Opus's low-delay mode or with room for its in-band FEC. */
  private static final DataRate FULL_VOICE = kbps(36);

  /** Wide-band speech, and the least at which Opus still adds FEC. */
  private static final DataRate LOW_VOICE = kbps(22);

  private static final DataRate ROOM_FOR_FULL_VOICE = kbps(250);

  /** In packets of this length, the headers already cost as much as the voice. */
  private static final TimeDelta PACKET_TIME = millis(20);

  /** Packets of half the length are heard 10 ms sooner. Over this, they cost under 2% more. */
  private static final DataRate ROOM_FOR_SHORT_PACKETS = kbps(3000);

  /** Opus needs more for the same sound in short packets. */
  private static final DataRate FULL_VOICE_IN_SHORT_PACKETS = kbps(44);

  /** Stereo that few can tell from its source. */
  private static final DataRate FULL_MUSIC = kbps(128);

  /** Of a hundred packets a second. */
  private static final DataRate MUSIC_HEADERS = kbps(64);

  /** Where there is no room to repeat packets, Opus's own FEC stands in. */
  Decision.Voice decide(boolean videoPaused, Repair repair, boolean outage) {
    if (videoPaused || !rate.exceeds(ROOM_FOR_FULL_VOICE)) {
      return new Decision.Voice(LOW_VOICE, PACKET_TIME, Optional.empty(), 0, !outage);
    }
    int redundancy = repair.voiceRedundancy();
    // Repeats of short packets would cover only half as long a burst of loss.
    boolean shortPackets = redundancy == 0 && rate.exceeds(ROOM_FOR_SHORT_PACKETS);
    return new Decision.Voice(
        shortPackets ? FULL_VOICE_IN_SHORT_PACKETS : FULL_VOICE,
        PACKET_TIME.times(shortPackets ? 0.5 : 1),
        Optional.of(music(redundancy)),
        redundancy,
        !outage);
  }

  /** With its repeats and headers, music takes about half of the target at most. */
  private DataRate music(int redundancy) {
    return rate.times(0.5)
        .minus(MUSIC_HEADERS)
        .times(1.0 / (1 + redundancy))
        .atMost(FULL_MUSIC)
        .atLeast(FULL_VOICE);
  }
}
