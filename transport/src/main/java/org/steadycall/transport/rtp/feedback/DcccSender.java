package org.steadycall.transport.rtp.feedback;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.Report;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.clock.ClockSync;
import org.steadycall.transport.wire.MalformedException;

/** Writes the extension on each packet, and turns what comes back into {@link Feedback}. */
public final class DcccSender {
  /** Half the sequence space. A report on anything older could not be placed. */
  private static final int MAX_UNREPORTED = 1 << 15;

  private final ClockSync clocks;
  private final Deque<DataSize> unreported = new ArrayDeque<>();
  private DataSize inFlight = DataSize.ZERO;
  private final Stamper stamper;
  private @Nullable Timestamp lastReportSentAt;
  private long givenUpThrough = -1;
  private long reportedThrough = -1;

  public DcccSender(ClockSync clocks, Timestamp now) {
    this.clocks = clocks;
    this.stamper = new Stamper(now);
  }

  /** The extension for a packet that leaves now. */
  public byte[] stamp(DataSize onWire, TimeDelta roundTrip, Timestamp now) {

    unreported.add(onWire);
    inFlight = inFlight.plus(onWire);
    keepUnreported(MAX_UNREPORTED);
    return DcccFormat.encode(stamper.next(onWire, roundTrip, now));
  }

  public DataSize inFlight() {
    return inFlight;
  }

  /** Gives up on the packets so far. */
  public void restart() {
    keepUnreported(0);
    givenUpThrough = stamper.lastSequence();
  }

  /** Empty for a report that was overtaken, or that came before the clocks could be compared. */
  public Optional<Feedback> onFeedback(byte[] data, Timestamp now) throws MalformedException {
    long lastSequence = stamper.lastSequence();
    DcccFormat.TimedReport message = DcccFormat.parseReport(data, lastSequence, now);
    Report report = message.report();
    if (report.highestSequence() > lastSequence) {
      throw new MalformedException("a report on packets never sent");
    }
    keepUnreported(lastSequence - report.highestSequence());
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

  private void keepUnreported(long packets) {
    while (unreported.size() > packets) {
      inFlight = inFlight.minus(unreported.removeFirst());
    }
  }
}
