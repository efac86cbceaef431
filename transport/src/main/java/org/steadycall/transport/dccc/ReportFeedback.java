package org.steadycall.transport.dccc;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.clock.NtpFormat;
import org.steadycall.transport.rtcp.Rtcp;

/**
 * Feedback from plain receiver reports, for a peer that lacks the DCCC extension. They give only a
 * round trip and a loss, so all of any queue is taken to be on the way out.
 */
public final class ReportFeedback {
  private @Nullable TimeDelta quickest;

  /** Empty until the peer has seen a sender report. */
  public Optional<Feedback> onBlock(Rtcp.Block block, DataRate sent, Timestamp now) {
    if (block.lastSenderReport() == 0) {
      return Optional.empty();
    }
    int ticks =
        (int) (NtpFormat.encode(now) >> 16) - block.lastSenderReport() - block.sinceSenderReport();
    TimeDelta roundTrip = seconds(Math.max(0, ticks) / 65536.0);
    quickest = quickest == null ? roundTrip : quickest.atMost(roundTrip);
    TimeDelta least = quickest.times(0.5);
    double loss = block.fractionLost() / 256.0;
    return Optional.of(
        new Feedback(roundTrip.minus(least), least, roundTrip, sent, sent.times(1 - loss), loss));
  }
}
