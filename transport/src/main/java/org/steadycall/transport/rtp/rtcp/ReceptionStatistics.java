package org.steadycall.transport.rtp.rtcp;

import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.clock.NtpFormat;

/** What a receiver report says of one source (RFC 3550, section 6.4.1). */
public final class ReceptionStatistics {
  private static final int MAX_LOST = 0x7fffff;

  private final int ssrc;
  private final long firstSequence;
  private long highestSequence;
  private long received;
  private long expectedBefore;
  private long receivedBefore;
  private int lastTransit;
  private double jitter;
  private int lastSenderReport;
  private @Nullable Timestamp senderReportAt;

  public ReceptionStatistics(int ssrc, long firstSequence) {
    this.ssrc = ssrc;
    this.firstSequence = this.highestSequence = firstSequence;
  }

  /** {@code transit} is the arrival time less the packet's timestamp, in RTP units. */
  public void onPacket(long sequence, int transit) {
    highestSequence = Math.max(highestSequence, sequence);
    if (received++ > 0) {
      jitter += (Math.abs((double) (transit - lastTransit)) - jitter) / 16;
    }
    lastTransit = transit;
  }

  public void onSenderReport(Rtcp.SenderInfo report, Timestamp now) {
    lastSenderReport = (int) (report.ntpTime() >> 16);
    senderReportAt = now;
  }

  /** The block for a report sent now, which starts the next interval. */
  public Rtcp.Block report(Timestamp now) {
    long expected = highestSequence - firstSequence + 1;
    long expectedNow = expected - expectedBefore;
    long lostNow = expectedNow - (received - receivedBefore);
    expectedBefore = expected;
    receivedBefore = received;
    return new Rtcp.Block(
        ssrc,
        lostNow <= 0 ? 0 : (int) Math.min(255, lostNow * 256 / expectedNow),
        (int) Math.max(-MAX_LOST, Math.min(MAX_LOST, expected - received)),
        (int) highestSequence,
        (int) jitter,
        lastSenderReport,
        senderReportAt == null ? 0 : (int) (NtpFormat.encode(now.since(senderReportAt)) >> 16));
  }
}
