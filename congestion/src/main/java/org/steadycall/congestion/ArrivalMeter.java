package org.steadycall.congestion;

import static org.steadycall.congestion.units.DataRate.kbps;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The receiver's side: packets go in, and a {@link Report} comes out once per round trip. */
public final class ArrivalMeter {

  /** The share of a period that packets must span. The tail of a burst says nothing of a rate. */
  private static final double MIN_SPAN = 0.25;

  /**
   * What the sender wrote on a packet.
   *
   * @param sequence rises by one with every packet, and never wraps
   * @param sentAt on the sender's clock
   * @param rate the packet's size over the time since the packet before it; for an evenly paced
   *     source, simply its rate
   * @param roundTrip the sender's latest round trip, which sets how often it gets a report
   */
  public record Stamp(long sequence, Timestamp sentAt, DataRate rate, TimeDelta roundTrip) {}

  private @Nullable Batch batch;
  private TimeDelta period = PathReport.periodFor(TimeDelta.ZERO);
  private Timestamp reportedAt = Timestamp.ZERO;

  public ArrivalMeter() {}

  public void onPacket(Stamp stamp, DataSize size, Timestamp now) {
    period = PathReport.periodFor(stamp.roundTrip());
    if (batch == null) {
      // An arrival rate needs a time to count from, and the first packet is that.
      batch = new Batch(stamp.sequence(), now);
      reportedAt = now;
    } else {
      batch.add(stamp, size, now);
    }
  }

  /** When {@link #poll} will next have a report; never, while too little has arrived for one. */
  public Timestamp nextReportAt() {
    return batch != null && batch.spans(period.times(MIN_SPAN))
        ? reportedAt.plus(period)
        : Timestamp.NEVER;
  }

  /** The report, if one is due. */
  public Optional<Report> poll(Timestamp now) {
    if (batch == null || now.isBefore(nextReportAt())) {
      return Optional.empty();
    }
    Report report = batch.report();
    batch = new Batch(batch.highestSequence, batch.lastArrival);
    reportedAt = now;
    return Optional.of(report);
  }

  /** The packets since the last one reported on. */
  private static final class Batch {
    private final long afterSequence;
    private final Timestamp afterArrival;
    private long highestSequence;
    private Timestamp lastArrival;
    private int packets;
    private DataSize size = DataSize.ZERO;
    private TimeDelta sendingTime = TimeDelta.ZERO;
    // Clocks may be years apart, so transit times are summed as differences from the first.
    private TimeDelta firstTransit = TimeDelta.ZERO;
    private TimeDelta transitSpread = TimeDelta.ZERO;

    Batch(long afterSequence, Timestamp afterArrival) {
      this.afterSequence = this.highestSequence = afterSequence;
      this.afterArrival = this.lastArrival = afterArrival;
    }

    void add(Stamp stamp, DataSize packet, Timestamp now) {
      TimeDelta transit = now.since(stamp.sentAt());
      if (packets++ == 0) {
        firstTransit = transit;
      }
      transitSpread = transitSpread.plus(transit.minus(firstTransit));
      size = size.plus(packet);
      sendingTime = sendingTime.plus(packet.at(stamp.rate().atLeast(kbps(0.1))));
      highestSequence = Math.max(highestSequence, stamp.sequence());
      lastArrival = now;
    }

    boolean spans(TimeDelta time) {
      return afterArrival.isBefore(lastArrival) && sendingTime.exceeds(time);
    }

    Report report() {
      long expected = Math.max(packets, highestSequence - afterSequence);
      return new Report(
          highestSequence,
          firstTransit.plus(transitSpread.times(1.0 / packets)),
          size.per(sendingTime),
          size.per(lastArrival.since(afterArrival)),
          1 - (double) packets / expected);
    }
  }
}
