package org.steadycall.transport.rtp.feedback;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.ArrivalMeter;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.clock.OffsetEstimator;
import org.steadycall.congestion.sender.PacketFeedback;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.clock.ClockSync;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.wire.MalformedException;

/**
 * Stamps our packets, and puts whichever kind of feedback the peer gives in the controller's terms.
 */
public final class FeedbackAdapter {
  /** A path across a continent, assumed until the first feedback arrives. */
  private static final TimeDelta ASSUMED_ROUND_TRIP = millis(100);

  /** A report's mean round trip is within this multiple of one packet's, unless it is stale. */
  private static final double ROUND_TRIP_SCATTER = 2;

  /** What one RTCP message told. Most tell nothing. */
  public record Update(Optional<PacketFeedback> packets, Optional<Feedback> report) {}

  private final FeedbackMode mode;
  private final int ssrc;
  private final ClockSync clocks;
  private final SendHistory history;
  private final DcccSender dccc;
  private final TwccSender twcc;
  private ReportFeedback plainReports = new ReportFeedback();
  private @Nullable Feedback latest;

  /** How long the newest packet in a list of arrivals took to be reported on. */
  private @Nullable TimeDelta listedRoundTrip;

  /** {@code ssrc} is the source whose receiver reports are read, if there is nothing better. */
  public FeedbackAdapter(FeedbackMode mode, int ssrc, ClockSync clocks, Timestamp now) {
    this.mode = mode;
    this.ssrc = ssrc;
    this.clocks = clocks;
    history = new SendHistory(now);
    dccc = new DcccSender(history, clocks);
    twcc = new TwccSender(history);
  }

  /** {@code bulk} is the data that has left since the last stamp. */
  public RtpPacket stamp(
      RtpPacket packet, OptionalInt id, DataSize size, DataSize bulk, Timestamp now) {
    if (id.isEmpty()) {
      return packet;
    }
    ArrivalMeter.Stamp stamp = history.add(size, bulk, roundTrip(), now);
    return packet.withExtension(
        id,
        mode == FeedbackMode.DCCC
            ? DcccFormat.encode(stamp)
            : ByteBuffer.allocate(2).putShort((short) stamp.sequence()).array());
  }

  /** {@code sent} is the rate at which we have been sending. */
  public Update read(Rtcp message, DataRate sent, Timestamp now) throws MalformedException {
    Optional<PacketFeedback> packets = Optional.empty();
    Optional<Feedback> report = Optional.empty();
    if (mode == FeedbackMode.DCCC && message instanceof Rtcp.App app) {
      if (app.is(DcccFormat.APP_NAME, DcccFormat.ARRIVALS)) {
        packets = dccc.onArrivals(app.data(), now);
      } else if (app.is(DcccFormat.APP_NAME, DcccFormat.FEEDBACK)) {
        report = dccc.onReport(app.data(), now);
      }
    } else if (mode == FeedbackMode.TRANSPORT_WIDE && message instanceof Rtcp.Arrivals arrivals) {
      packets = twcc.onArrivals(arrivals, now);
      report = packets.flatMap(any -> twcc.report(now));
    } else if (mode == FeedbackMode.NONE && message instanceof Rtcp.Reports reports) {
      report =
          reports.blocks().stream()
              .filter(block -> block.ssrc() == ssrc)
              .findFirst()
              .flatMap(block -> plainReports.onBlock(block, sent, now));
    }
    packets.ifPresent(list -> listedRoundTrip = now.since(list.newestSentAt()));
    report.ifPresent(path -> latest = path);
    return new Update(packets, report.map(this::counted));
  }

  /** The path is another, or has been away so long that it may be. */
  public void restart() {
    history.forgetThrough(history.lastSequence());
    dccc.restart();
    twcc.restart();
    plainReports = new ReportFeedback();
    forget();
  }

  /** Nothing has been reported on for some time. */
  public void forget() {
    latest = null;
  }

  /** The part of the delay that reports leave out: toward a browser, the base delay. */
  public TimeDelta uncounted() {
    return mode == FeedbackMode.TRANSPORT_WIDE && latest != null
        ? latest.leastDelay()
        : TimeDelta.ZERO;
  }

  /**
   * The peer times its reports by this. The last report may be of packets that waited out an
   * outage, so a list that shows the queue to be gone overrules it.
   */
  public TimeDelta roundTrip() {
    if (latest == null) {
      return clocks.estimator().isPresent() ? clocks.roundTrip() : ASSUMED_ROUND_TRIP;
    }
    return listedRoundTrip == null
        ? latest.roundTrip()
        : latest.roundTrip().atMost(listedRoundTrip.times(ROUND_TRIP_SCATTER));
  }

  /** How long our packets wait in queues on the path; empty while nothing is reported on. */
  public Optional<TimeDelta> queueDelay() {
    return Optional.ofNullable(latest).map(path -> path.delay().minus(path.leastDelay()));
  }

  /** The round trip less the way out; empty while nothing is reported on. */
  public Optional<TimeDelta> delayBack() {
    return Optional.ofNullable(latest).map(path -> path.roundTrip().minus(path.delay()));
  }

  /** Whichever exchange tells how the two clocks stand. */
  public Optional<OffsetEstimator> clocks() {
    return clocks.estimator().or(twcc::clocks);
  }

  /** Empty if the peer does not report on packets. */
  public Optional<DataSize> inFlight() {
    return mode == FeedbackMode.NONE ? Optional.empty() : Optional.of(history.inFlight());
  }

  /** Plain receiver reports may come only every few seconds. */
  public boolean reportsSeldom() {
    return mode == FeedbackMode.NONE && latest != null;
  }

  private Feedback counted(Feedback path) {
    return new Feedback(
        path.delay().minus(uncounted()),
        path.leastDelay().minus(uncounted()),
        path.roundTrip(),
        path.sent(),
        path.received(),
        path.loss());
  }
}
