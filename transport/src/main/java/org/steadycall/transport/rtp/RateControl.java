package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import org.steadycall.congestion.Controller;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.events.VoiceBudget;
import org.steadycall.transport.rtp.pacing.RateMeter;

/** Runs the controller, and shares its rate out between video and everything else. */
final class RateControl {
  /** Enough for a first picture worth seeing, and under most uplinks. */
  private static final DataRate START_RATE = kbps(500);

  /**
   * How the pacer runs.
   *
   * @param factor its rate, as a multiple of the target
   * @param leastBacklog what should still wait in it when the next picture is taken
   * @param mostBacklog what may
   */
  private record Pacing(double factor, TimeDelta leastBacklog, TimeDelta mostBacklog) {
    /** A frame is out well before the next comes, without arriving as one burst. */
    static final Pacing TUNED = new Pacing(1.5, TimeDelta.ZERO, millis(15));

    /** Voice waits behind any burst on the path, and the picture waits for the voice anyway. */
    static final Pacing BESIDE_VOICE = new Pacing(1.2, TimeDelta.ZERO, millis(15));

    /** The paper's source sends exactly its rate, so a frame is kept in hand to even out video. */
    static final Pacing PAPER = new Pacing(1, millis(33), millis(33));
  }

  /** With more than this waiting in the pacer, another frame would only be late. */
  private static final TimeDelta MAX_BACKLOG = millis(100);

  /** The video's rate brings the backlog back to where it should be over this long. */
  private static final TimeDelta BACKLOG_REPAY = millis(150);

  private static final TimeDelta ONE_FRAME = millis(33);

  /** Lost packets bring no report, so a small frame goes out this often whatever is in flight. */
  private static final TimeDelta MAX_SILENCE = millis(500);

  /** Frames that aim at the limit itself would always be waiting for it in the pacer. */
  private static final double SHARE_OF_MAX = 0.98;

  /** Repairs never take so much that the picture stops. */
  private static final double MIN_VIDEO_SHARE = 0.25;

  /** Full-band speech, with room for its in-band FEC. */
  private static final DataRate FULL_VOICE = kbps(36);

  /** Wide-band speech, and the least at which Opus still adds FEC. */
  private static final DataRate THIN_VOICE = kbps(22);

  private static final DataRate ROOM_FOR_FULL_VOICE = kbps(250);

  private Controller controller;
  private final RateMeter besideVideo = new RateMeter(millis(500));
  private final int packetOverhead;
  private Parameters parameters;
  private Optional<DataRate> ceiling = Optional.empty();
  private boolean hasVoice;

  RateControl(Parameters parameters, int packetOverhead) {
    this.controller = new Controller(parameters, START_RATE);
    this.parameters = parameters;
    this.packetOverhead = packetOverhead;
  }

  void configure(Parameters parameters) {
    this.parameters = parameters;
    DataRate most = ceiling.orElse(maxRate()).atMost(maxRate()).atLeast(parameters.minRate());
    controller.configure(parameters.withRateLimits(parameters.minRate(), most));
  }

  /** A limit under the user's, or none. */
  void limitTo(Optional<DataRate> ceiling) {
    if (!ceiling.equals(this.ceiling)) {
      this.ceiling = ceiling;
      configure(parameters);
    }
  }

  /** Forgets the path, and starts as a new call would. */
  void restart() {
    ceiling = Optional.empty();
    controller = new Controller(parameters, START_RATE);
  }

  Controller controller() {
    return controller;
  }

  DataRate pacingRate() {
    return controller.rate().times(pacing().factor());
  }

  DataRate maxRate() {
    return parameters.maxRate();
  }

  private Pacing pacing() {
    if (parameters.profile() == Profile.PAPER) {
      return Pacing.PAPER;
    }
    return hasVoice ? Pacing.BESIDE_VOICE : Pacing.TUNED;
  }

  void setHasVoice(boolean hasVoice) {
    this.hasVoice = hasVoice;
  }

  /** Counts voice, repairs and control messages. */
  void onSentBesideVideo(DataSize size, Timestamp now) {
    besideVideo.add(size, now);
  }

  /** Steps are coarse, so that the encoder is not told of every report. */
  VoiceBudget voiceBudget(double loss, boolean videoPaused) {
    boolean roomy = !videoPaused && controller.rate().exceeds(ROOM_FOR_FULL_VOICE);
    return new VoiceBudget(
        roomy ? FULL_VOICE : THIN_VOICE, Math.round(loss * 100) / 100.0, videoPaused);
  }

  VideoBudget videoBudget(
      DataSize backlog, DataSize inFlight, TimeDelta sinceLastFrame, Timestamp now) {
    DataRate target = controller.rate().atMost(maxRate().times(SHARE_OF_MAX));
    TimeDelta waiting = backlog.at(target);
    TimeDelta excess =
        waiting.minus(waiting.atLeast(pacing().leastBacklog()).atMost(pacing().mostBacklog()));
    DataRate repay = target.times(excess.dividedBy(BACKLOG_REPAY));
    // On average a frame leaves half a packet unfilled, and pays that packet's headers in full.
    DataRate partPackets = bytes(packetOverhead / 2).per(ONE_FRAME);
    DataRate video =
        controller
            .usableRate(inFlight, now)
            .atMost(target)
            .minus(besideVideo.rate(now))
            .minus(repay)
            .minus(partPackets)
            .times((double) VideoSender.MAX_PAYLOAD / (VideoSender.MAX_PAYLOAD + packetOverhead));
    boolean pathHasRoom = controller.maySend(inFlight);
    boolean pacerHasRoom = !backlog.at(pacingRate()).exceeds(MAX_BACKLOG);
    DataRate least = target.times(MIN_VIDEO_SHARE);
    return new VideoBudget(
        pathHasRoom ? video.atLeast(least) : least,
        (pathHasRoom || sinceLastFrame.exceeds(MAX_SILENCE)) && pacerHasRoom);
  }
}
