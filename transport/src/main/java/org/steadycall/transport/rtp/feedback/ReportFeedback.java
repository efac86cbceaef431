package org.steadycall.transport.rtp.feedback;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.clock.NtpFormat;
import org.steadycall.transport.rtp.rtcp.Rtcp;

/**
 * Feedback from plain receiver reports, for a peer that lacks the DCCC extension. They give only a
 * round trip and a loss, so all of any queue is taken to be on the way out.
 */
final class ReportFeedback {
  /** Reports that ride along with NACKs cover too few packets to stand alone. */
  private static final TimeDelta MIN_SPAN = millis(500);

  private record Reading(Timestamp at, Rtcp.Block block, TimeDelta roundTrip, TimeDelta quickest) {}

  private @Nullable Reading last;

  /** Empty until two reports, some time apart, have each echoed a sender report. */
  Optional<Feedback> onBlock(Rtcp.Block block, DataRate sent, Timestamp now) {
    Reading before = last;
    if (block.lastSenderReport() == 0
        || (before != null && MIN_SPAN.exceeds(now.since(before.at())))) {
      return Optional.empty();
    }
    int ticks =
        (int) (NtpFormat.encode(now) >> 16) - block.lastSenderReport() - block.sinceSenderReport();
    TimeDelta roundTrip = seconds(Math.max(0, ticks) / 65536.0);
    last =
        new Reading(
            now,
            block,
            roundTrip,
            before == null ? roundTrip : before.quickest().atMost(roundTrip));
    int expected = before == null ? 0 : block.highestSequence() - before.block().highestSequence();
    if (before == null || expected <= 0) {
      return Optional.empty();
    }
    double loss =
        Math.min(
            1, Math.max(0, (double) (block.totalLost() - before.block().totalLost()) / expected));
    // Packets that met a growing queue took that much longer to arrive than to leave.
    double stretch =
        Math.max(0.5, 1 + roundTrip.minus(before.roundTrip()).dividedBy(now.since(before.at())));
    TimeDelta least = last.quickest().times(0.5);
    return Optional.of(
        new Feedback(
            roundTrip.minus(least),
            least,
            roundTrip,
            sent,
            sent.times((1 - loss) / stretch),
            loss));
  }
}
