package org.steadycall.transport.rtp.feedback;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.steadycall.congestion.ArrivalMeter;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Unwrapper;

/**
 * Reads the extension on each packet, and writes a report once per round trip and lists of
 * arrivals.
 */
public final class DcccReceiver {
  /** A list goes with each report, and on a long path also between reports, this often. */
  private static final TimeDelta LIST_INTERVAL = millis(70);

  /** A list waits this much longer to share a packet with a report. */
  private static final TimeDelta LIST_SLACK = millis(30);

  /** So many fit in one packet beside the other messages. */
  private static final int MAX_LISTED = 300;

  private final ArrivalMeter meter = new ArrivalMeter();
  private final Unwrapper sequences = new Unwrapper();
  private final NavigableMap<Long, Timestamp> unlisted = new TreeMap<>();
  private long listedThrough = -1;
  private Timestamp listedAt = Timestamp.ZERO;

  public void onPacket(byte[] extension, DataSize onWire, Timestamp now) throws MalformedException {
    ArrivalMeter.Stamp stamp = DcccFormat.parseStamp(extension, sequences, now);
    meter.onPacket(stamp, onWire, now);
    if (stamp.sequence() > listedThrough) {
      unlisted.putIfAbsent(stamp.sequence(), now);
      listedThrough = Math.max(listedThrough, unlisted.lastKey() - MAX_LISTED);
      unlisted.headMap(listedThrough, true).clear();
    }
  }

  public Timestamp nextFeedbackAt() {
    Timestamp reportAt = meter.nextReportAt();
    if (unlisted.isEmpty()) {
      return reportAt;
    }
    Timestamp listAt = unlisted.size() > MAX_LISTED / 2 ? listedAt : listedAt.plus(LIST_INTERVAL);
    return reportAt.isBefore(listAt.plus(LIST_SLACK)) ? reportAt : listAt;
  }

  /** The messages that are due. */
  public List<Rtcp> poll(int ssrc, Timestamp now) {
    if (now.isBefore(nextFeedbackAt())) {
      return List.of();
    }
    var due = new ArrayList<Rtcp>();
    if (!unlisted.isEmpty()) {
      due.add(new Rtcp.App(ssrc, DcccFormat.APP_NAME, DcccFormat.ARRIVALS, takeList(now).encode()));
    }
    meter
        .poll(now)
        .map(report -> DcccFormat.encode(new DcccFormat.TimedReport(report, now)))
        .ifPresent(
            data -> due.add(new Rtcp.App(ssrc, DcccFormat.APP_NAME, DcccFormat.FEEDBACK, data)));
    return due;
  }

  private ArrivalList takeList(Timestamp now) {
    long first = listedThrough + 1;
    listedThrough = unlisted.lastKey();
    listedAt = now;
    List<Optional<Timestamp>> arrivals =
        LongStream.rangeClosed(first, listedThrough)
            .mapToObj(sequence -> Optional.ofNullable(unlisted.remove(sequence)))
            .toList();
    return new ArrivalList(now, (int) first & 0xffff, arrivals);
  }
}
