package org.steadycall.transport.rtp.feedback;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.Report;
import org.steadycall.congestion.sender.PacketFeedback;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.clock.ClockSync;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Unwrapper;

/** Reads the feedback of another Steadycall. */
final class DcccSender {
  private final SendHistory history;
  private final ClockSync clocks;
  private @Nullable Timestamp lastReportSentAt;
  private long givenUpThrough = -1;
  private long reportedThrough = -1;

  DcccSender(SendHistory history, ClockSync clocks) {
    this.history = history;
    this.clocks = clocks;
  }

  /** Gives up on the packets so far. */
  void restart() {
    givenUpThrough = history.lastSequence();
  }

  /** Empty for a list of nothing new, or one that came before the clocks could be compared. */
  Optional<PacketFeedback> onArrivals(byte[] data, Timestamp now) throws MalformedException {
    ArrivalList list = ArrivalList.parse(data, now);
    long first = Unwrapper.nearest(list.firstSequence(), history.lastSequence());
    long last = first + list.arrivals().size() - 1;
    requireSent(last);
    List<PacketResult> packets =
        history.take(first, last).stream()
            .map(sent -> sent.result(list.arrivals().get((int) (sent.stamp().sequence() - first))))
            .toList();
    return clocks
        .estimator()
        .flatMap(
            estimator ->
                PacketTiming.quickest(packets, list.sentAt(), now)
                    .map(exchange -> PacketTiming.feedback(packets, exchange, estimator)));
  }

  /** Empty for a report that was overtaken, or that came before the clocks could be compared. */
  Optional<Feedback> onReport(byte[] data, Timestamp now) throws MalformedException {
    DcccFormat.TimedReport message = DcccFormat.parseReport(data, history.lastSequence(), now);
    Report report = message.report();
    requireSent(report.highestSequence());
    history.forgetThrough(report.highestSequence());
    // The first report after a restart counts all that was given up as lost.
    boolean spansRestart = reportedThrough < givenUpThrough;
    reportedThrough = Math.max(reportedThrough, report.highestSequence());
    if (spansRestart
        || clocks.estimator().isEmpty()
        || (lastReportSentAt != null && !lastReportSentAt.isBefore(message.sentAt()))) {
      return Optional.empty();
    }
    lastReportSentAt = message.sentAt();
    TimeDelta delay = report.transit().minus(clocks.offset(now));
    // The offset is in both transit times with opposite signs, so their sum is free of it.
    TimeDelta roundTrip = report.transit().plus(now.since(message.sentAt()));
    return Optional.of(
        new Feedback(
            delay, clocks.baseDelay(), roundTrip, report.sent(), report.received(), report.loss()));
  }

  private void requireSent(long sequence) throws MalformedException {
    if (sequence > history.lastSequence()) {
      throw new MalformedException("feedback on packets never sent");
    }
  }
}
