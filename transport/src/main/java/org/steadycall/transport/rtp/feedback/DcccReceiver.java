package org.steadycall.transport.rtp.feedback;

import java.util.Optional;
import org.steadycall.congestion.ArrivalMeter;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Unwrapper;

/** Reads the extension on each packet, and writes feedback once per round trip. */
public final class DcccReceiver {
  private final ArrivalMeter meter = new ArrivalMeter();
  private final Unwrapper sequences = new Unwrapper();

  public void onPacket(byte[] extension, DataSize onWire, Timestamp now) throws MalformedException {
    meter.onPacket(DcccFormat.parseStamp(extension, sequences, now), onWire, now);
  }

  public Timestamp nextFeedbackAt() {
    return meter.nextReportAt();
  }

  /** The data of a feedback message, if one is due. */
  public Optional<byte[]> poll(Timestamp now) {
    return meter
        .poll(now)
        .map(report -> DcccFormat.encode(new DcccFormat.TimedReport(report, now)));
  }
}
