package org.steadycall.transport.rtp;

import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.clock.NtpFormat;
import org.steadycall.transport.rtp.packet.MediaClock;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.rtcp.ReceptionStatistics;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.wire.Unwrapper;

/** One of the peer's sources: its numbers unwrapped, its statistics, and its place in time. */
final class ReceivedStream {
  private final int ssrc;
  private final MediaClock clock;
  private final Unwrapper sequences = new Unwrapper();
  private final ReceptionStatistics statistics;
  private int lastTimestamp;
  private long lastTicks;
  private Optional<Timestamp> origin = Optional.empty();

  ReceivedStream(RtpPacket first, MediaClock clock) {
    this.ssrc = first.ssrc();
    this.clock = clock;
    statistics = new ReceptionStatistics(ssrc, sequences.unwrap(first.sequence()));
    lastTimestamp = first.timestamp();
  }

  int ssrc() {
    return ssrc;
  }

  long sequence(int wrapped) {
    return sequences.unwrap(wrapped);
  }

  /** Counted from the first packet, through any wrap of the timestamps. */
  TimeDelta position(int timestamp) {
    lastTicks += timestamp - lastTimestamp;
    lastTimestamp = timestamp;
    return clock.time(lastTicks);
  }

  /** Counts a packet for receiver reports, which leave repairs out. */
  void count(RtpPacket packet, Timestamp now) {
    statistics.onPacket(sequence(packet.sequence()), clock.ticks(now) - packet.timestamp());
  }

  void onSenderReport(Rtcp.SenderInfo report, Timestamp now) {
    statistics.onSenderReport(report, now);
    origin =
        Optional.of(NtpFormat.decodeTime(report.ntpTime(), now).minus(position(report.rtpTime())));
  }

  /** When position zero was, by the peer's clock; empty until a sender report has told. */
  Optional<Timestamp> origin() {
    return origin;
  }

  Rtcp.Block report(Timestamp now) {
    return statistics.report(now);
  }
}
