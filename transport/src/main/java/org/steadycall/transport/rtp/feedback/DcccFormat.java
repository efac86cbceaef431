package org.steadycall.transport.rtp.feedback;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.ByteBuffer;
import org.steadycall.congestion.ArrivalMeter;
import org.steadycall.congestion.Report;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.clock.NtpFormat;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;
import org.steadycall.transport.wire.Unwrapper;

/** The names and fields that docs/wire-format.md sets out. */
public final class DcccFormat {
  /** The last number is the wire format's version. */
  public static final String URI = "urn:steadycall:rtp-hdrext:dccc:1";

  public static final String APP_NAME = "DCCC";
  public static final int FEEDBACK = 0;
  public static final int CLOCK = 1;
  public static final int STATE = 2;
  public static final int ARRIVALS = 3;
  public static final int CALL_BACK = 4;
  public static final int PLAYOUT = 5;

  private static final double STAMP_RATE_UNIT = 100;

  private DcccFormat() {}

  static byte[] encode(ArrivalMeter.Stamp stamp) {
    long rate = Math.min(0xffffff, Math.round(stamp.rate().bitsPerSecond() / STAMP_RATE_UNIT));
    long roundTrip = Math.min(0xffff, Math.round(stamp.roundTrip().toMillis()));
    return ByteBuffer.allocate(15)
        .putLong(NtpFormat.encode(stamp.sentAt()))
        .put((byte) (rate >> 16))
        .putShort((short) rate)
        .putShort((short) roundTrip)
        .putShort((short) stamp.sequence())
        .array();
  }

  static ArrivalMeter.Stamp parseStamp(byte[] extension, Unwrapper sequences, Timestamp now)
      throws MalformedException {
    var in = new Reader(extension);
    Timestamp sentAt = NtpFormat.decodeTime(in.i64(), now);
    var rate = new DataRate(in.u24() * STAMP_RATE_UNIT);
    TimeDelta roundTrip = millis(in.u16());
    return new ArrivalMeter.Stamp(sequences.unwrap(in.u16()), sentAt, rate, roundTrip);
  }

  /** A report, and when it left on the receiver's clock. */
  record TimedReport(Report report, Timestamp sentAt) {}

  static byte[] encode(TimedReport message) {
    Report report = message.report();
    return ByteBuffer.allocate(28)
        .putLong(NtpFormat.encode(message.sentAt()))
        .putLong(NtpFormat.encode(report.transit()))
        .putInt(unsigned(report.sent()))
        .putInt(unsigned(report.received()))
        .putShort((short) report.highestSequence())
        .putShort((short) Math.round(report.loss() * 0xffff))
        .array();
  }

  static TimedReport parseReport(byte[] data, long lastSequenceSent, Timestamp now)
      throws MalformedException {
    var in = new Reader(data);
    Timestamp sentAt = NtpFormat.decodeTime(in.i64(), now);
    TimeDelta transit = NtpFormat.decodeSpan(in.i64());
    var sent = new DataRate((double) in.u32());
    var received = new DataRate((double) in.u32());
    long highest = Unwrapper.nearest(in.u16(), lastSequenceSent);
    return new TimedReport(
        new Report(highest, transit, sent, received, in.u16() / (double) 0xffff), sentAt);
  }

  private static int unsigned(DataRate rate) {
    return (int) Math.min(0xffffffffL, Math.round(rate.bitsPerSecond()));
  }
}
