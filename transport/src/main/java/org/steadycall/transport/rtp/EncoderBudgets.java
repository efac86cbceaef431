package org.steadycall.transport.rtp;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.transport.events.EncoderControl;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.events.VoiceBudget;

/** Tells the encoders their budgets, each time that one changes. */
final class EncoderBudgets {
  private final EncoderControl encoders;
  private @Nullable VideoBudget video;
  private @Nullable VoiceBudget voice;

  EncoderBudgets(EncoderControl encoders) {
    this.encoders = encoders;
  }

  /** Loss that RED makes good is kept from Opus, which would add its own FEC. */
  void setVoice(Decision decision, boolean hasRed) {
    boolean repeated = hasRed && decision.voice().redundancy() > 0;
    // The loss is rounded, so that the encoder is not told of every report.
    double loss = repeated ? 0 : Math.round(decision.repair().loss() * 100) / 100.0;
    var budget =
        new VoiceBudget(
            decision.voice().rate(),
            decision.voice().packetTime(),
            decision.voice().musicRate(),
            loss,
            decision.videoPaused());
    if (!budget.equals(voice)) {
      voice = budget;
      encoders.onBudget(budget);
    }
  }

  void setVideo(DataRate payloadRate, boolean open) {
    var budget = new VideoBudget(payloadRate, open);
    if (!budget.equals(video)) {
      video = budget;
      encoders.onBudget(budget);
    }
  }
}
