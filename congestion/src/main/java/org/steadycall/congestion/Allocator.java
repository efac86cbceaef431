package org.steadycall.congestion;

import static org.steadycall.congestion.Scales.FRAME;
import static org.steadycall.congestion.Scales.SHORT_QUEUE;
import static org.steadycall.congestion.Scales.TOLERANCE;
import static org.steadycall.congestion.Scales.WINDOW;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.Repair;
import org.steadycall.congestion.sender.SenderLoad;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;

/**
 * Shares the target out between voice, video and repair, and sets the pace at which they leave.
 *
 * @param rate the target, before any probe's cut
 */
record Allocator(Parameters parameters, DataRate rate, SenderLoad load) {
  /** At this multiple of the target, a frame is out well before the next comes. */
  static final double MIN_PACING = 1.5;

  /**
   * At this multiple, a frame is out in 4 ms. More would gain little, and punish a wrong estimate.
   */
  private static final double MAX_PACING = 8;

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

  /** With more than this waiting in the pacer, another frame would only be late. */
  private static final TimeDelta MAX_BACKLOG = millis(100);

  /** Frames that aim at the highest rate itself would always be waiting for it in the pacer. */
  static final double SHARE_OF_MAX = 0.98;

  /**
   * Packets leave at the link's capacity, within bounds, so that voice does not wait behind them.
   */
  static DataRate pace(DataRate rate, DataRate capacity) {
    return capacity.atLeast(rate.times(MIN_PACING)).atMost(rate.times(MAX_PACING));
  }

  /** Where there is no room to repeat packets, Opus's own FEC stands in. */
  Decision.Voice voice(boolean videoPaused, Repair repair, boolean outage) {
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

  /**
   * The paper's source sends exactly its rate. Otherwise, a train lasts as long as timers resolve.
   */
  Decision.Pacing pacing(Optional<DataRate> capacity) {
    if (parameters.profile() == Profile.PAPER) {
      return new Decision.Pacing(rate, parameters.maxRate(), DataSize.ZERO);
    }
    DataRate forLargeFrame = load.lastFrame().per(FRAME.times(MIN_PACING));
    DataRate pace = pace(rate, capacity.orElse(rate).atLeast(forLargeFrame));
    return new Decision.Pacing(pace, parameters.maxRate(), pace.over(TOLERANCE));
  }

  /**
   * Video and its FEC get what voice, retransmissions and control messages leave of the {@code
   * usable} rate.
   */
  Decision.Video video(
      DataRate usable,
      boolean windowOpen,
      Decision.Pacing pacing,
      Optional<Decision.Padding> pause) {

    DataRate left =
        usable
            .atMost(parameters.maxRate().times(SHARE_OF_MAX))
            .minus(load.voice().orElse(DataRate.ZERO))
            .minus(load.retransmissions())
            .minus(load.control())
            .minus(repayment());
    DataRate least = rate.times(CongestionWindow.MIN_SHARE);
    // Lost packets bring no report, so with no voice a small frame goes now and then, whatever is
    // in flight.
    boolean open =
        pause.isEmpty()
            && (windowOpen || (load.voice().isEmpty() && load.sinceLastFrame().exceeds(WINDOW)))
            && !load.backlog().at(pacing.rate()).exceeds(MAX_BACKLOG);
    return new Decision.Video(windowOpen ? left.atLeast(least) : least, open, pause);
  }

  /** Works off a backlog over a few frames. The paper's even pace needs one frame kept in hand. */
  private DataRate repayment() {
    TimeDelta waiting = load.backlog().at(rate);
    TimeDelta excess =
        parameters.profile() == Profile.PAPER
            ? waiting.minus(FRAME)
            : waiting.minus(SHORT_QUEUE).atLeast(TimeDelta.ZERO);
    return rate.times(excess.dividedBy(MAX_BACKLOG.times(MIN_PACING)));
  }
}
