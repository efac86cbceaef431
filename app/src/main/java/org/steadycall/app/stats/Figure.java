package org.steadycall.app.stats;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * A field of the statistics. One with a dot in its key is a type and a member of W3C webrtc-stats,
 * with the definition and unit given there. Samples are of the voice, and the rest of the video.
 * One that starts with "far." is what the other side reports of our stream.
 */
public enum Figure {
  TIME("t_s", 3),
  TARGET("target_kbps", 1),
  SENT("sent_kbps", 1),
  RECEIVED("received_kbps", 1),
  DELAY("owd_ms", 2),
  ROUND_TRIP("rtt_ms", 2),
  LOSS("loss", 4),
  THRESHOLD("threshold_ms", 2),
  CLOCK_OFFSET("clock_offset_ms", 2),
  CLOCK_UNCERTAINTY("clock_uncertainty_ms", 2),
  PREDICTED("predicted_owd_ms", 2),
  GROWTH("growth", 5),
  DELAY_PRICE("delay_price", 5),
  SURPLUS("surplus", 5),
  ENCODER_TARGET("outbound-rtp.targetBitrate", 0),
  FRAMES_ENCODED("outbound-rtp.framesEncoded", 0),
  FRAME_RATE_OUT("outbound-rtp.framesPerSecond", 0),
  FRAMES_DECODED("inbound-rtp.framesDecoded", 0),
  FRAME_RATE_IN("inbound-rtp.framesPerSecond", 0),
  WIDTH("inbound-rtp.frameWidth", 0),
  HEIGHT("inbound-rtp.frameHeight", 0),
  FREEZES("inbound-rtp.freezeCount", 0),
  FROZEN("inbound-rtp.totalFreezesDuration", 3),
  PAUSES("inbound-rtp.pauseCount", 0),
  PAUSED("inbound-rtp.totalPausesDuration", 3),
  PACKETS_LOST("inbound-rtp.packetsLost", 0),
  JITTER("inbound-rtp.jitter", 4),
  LOSS_IN("inbound_loss", 4),
  CAPTURE_TO_SCREEN("capture_to_screen_ms", 1),
  CAPACITY("capacity_kbps", 1),
  PSNR("psnr_db", 2),
  WEIGHT("h_kbps", 1),
  BETA("beta", 3),
  VOICE_DELAY("voice_delay_ms", 1),
  SAMPLES("inbound-rtp.totalSamplesReceived", 0),
  CONCEALED("inbound-rtp.concealedSamples", 0),
  FAR_CAPTURE_TO_SCREEN(CAPTURE_TO_SCREEN),
  FAR_FRAME_RATE(FRAME_RATE_IN),
  FAR_FREEZES(FREEZES),
  FAR_FROZEN(FROZEN),
  FAR_PAUSES(PAUSES),
  FAR_PAUSED(PAUSED),
  FAR_VOICE_DELAY(VOICE_DELAY),
  FAR_SAMPLES(SAMPLES),
  FAR_CONCEALED(CONCEALED),
  CPU_LOAD("cpu_load", 2),
  CHANGE_AGE("change_age_s", 3);

  private final String key;
  private final int decimals;

  Figure(String key, int decimals) {
    this.key = key;
    this.decimals = decimals;
  }

  Figure(Figure here) {
    this("far." + here.key, here.decimals);
  }

  /** A figure of what is seen and heard, for that direction. Any other has only one. */
  public Figure in(Direction direction) {
    return direction == Direction.INCOMING
        ? this
        : switch (this) {
          case CAPTURE_TO_SCREEN -> FAR_CAPTURE_TO_SCREEN;
          case FRAME_RATE_IN -> FAR_FRAME_RATE;
          case FREEZES -> FAR_FREEZES;
          case FROZEN -> FAR_FROZEN;
          case PAUSES -> FAR_PAUSES;
          case PAUSED -> FAR_PAUSED;
          case VOICE_DELAY -> FAR_VOICE_DELAY;
          case SAMPLES -> FAR_SAMPLES;
          case CONCEALED -> FAR_CONCEALED;
          default -> this;
        };
  }

  /** Whether only a report from the peer can tell it. */
  boolean needsReport() {
    return this == RECEIVED || this == DELAY || this == ROUND_TRIP || this == LOSS;
  }

  public String key() {
    return key;
  }

  /** Empty for a value that is not known. */
  public Optional<BigDecimal> rounded(double value) {
    return Double.isFinite(value)
        ? Optional.of(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN))
        : Optional.empty();
  }
}
