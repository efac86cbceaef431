package org.steadycall.transport.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Random;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.EncoderControl;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.rtp.RtpSession;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.signalling.sdp.Samples;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/** A session in mid-call that is sending video. Whatever it is given, its rate stays in bounds. */
final class Victim implements EncoderControl, MediaListener {
  static final Timestamp START = Timestamp.ZERO.plus(seconds(4_000_000_000.0));

  private static final Parameters LIMITS =
      Parameters.defaults().withRateLimits(kbps(50), kbps(4000));

  private final RtpSession session;
  private Timestamp now = START;

  Victim(FeedbackMode feedbackMode) {
    var setup =
        new RtpSession.Setup(
            Samples.rtp(feedbackMode), LIMITS, Overhead.OfRoute.IPV4, false, new Random(1));
    session = new RtpSession(setup, packet -> {}, this, this, now);
    session.poll(now);
  }

  void receive(byte[] packet) throws MalformedException {
    session.send(Samples.keyframe(1500), true, now, now);
    for (int step = 0; step < 3; step++) {
      now = now.plus(millis(20));
      session.poll(now);
    }
    session.receive(packet, now);
    session.poll(now);
  }

  @Override
  public void onStats(SendStats stats) {
    assertThat(stats.target().toKbps()).isBetween(50.0, 4000.0);
  }

  @Override
  public void onBudget(VideoBudget budget) {
    assertThat(budget.rate().toKbps()).isBetween(0.0, 4000.0);
  }
}
