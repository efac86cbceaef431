package org.steadycall.transport.rtp.feedback;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.clock.OffsetEstimator;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.RtpParameters;
import org.steadycall.transport.rtp.clock.ClockSync;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.wire.MalformedException;

/** Stamps our packets, and turns whichever kind of feedback the peer gives into the law's terms. */
public final class FeedbackAdapter {
  /** Until the first news, a path across a continent. */
  private static final TimeDelta ASSUMED_ROUND_TRIP = millis(100);

  /** Loss comes a packet at a time, so its share is a mean over this long. */
  private static final TimeDelta LOSS_MEMORY = seconds(4);

  /** Loss behind a longer queue than this is our own doing, and parity would only add to it. */
  private static final TimeDelta CONGESTED = millis(150);

  private final FeedbackMode feedbackMode;
  private final int ssrc;
  private final ClockSync clocks;
  private final DcccSender dccc;
  private final TwccSender twcc;
  private ReportFeedback plainReports = new ReportFeedback();
  private @Nullable Feedback latest;
  private Timestamp latestAt;
  private double lossSum;
  private double lossWeight;

  public FeedbackAdapter(RtpParameters agreed, ClockSync clocks, Timestamp now) {
    this.feedbackMode = agreed.feedbackMode();
    this.ssrc = agreed.ssrc();
    this.clocks = clocks;
    dccc = new DcccSender(clocks, now);
    twcc = new TwccSender(now);
    latestAt = now;
  }

  public RtpPacket stamp(RtpPacket packet, OptionalInt id, DataSize size, Timestamp now) {
    if (id.isEmpty()) {
      return packet;
    }
    return packet.withExtension(
        id,
        feedbackMode == FeedbackMode.DCCC
            ? dccc.stamp(size, roundTrip(), now)
            : twcc.stamp(size, roundTrip(), now));
  }

  /**
   * The news in a message, if it has any. {@code sent} is the rate at which we have been sending.
   */
  public Optional<Feedback> read(Rtcp message, DataRate sent, Timestamp now)
      throws MalformedException {
    Optional<Feedback> news = Optional.empty();
    if (feedbackMode == FeedbackMode.DCCC
        && message instanceof Rtcp.App app
        && app.is(DcccFormat.APP_NAME, DcccFormat.FEEDBACK)) {
      news = dccc.onFeedback(app.data(), now);
    } else if (feedbackMode == FeedbackMode.TRANSPORT_WIDE
        && message instanceof Rtcp.Arrivals arrivals) {
      news = twcc.onArrivals(arrivals, now);
    } else if (feedbackMode == FeedbackMode.NONE && message instanceof Rtcp.Reports reports) {
      news =
          reports.blocks().stream()
              .filter(block -> block.ssrc() == ssrc)
              .findFirst()
              .flatMap(block -> plainReports.onBlock(block, sent, now));
    }
    news.ifPresent(path -> note(path, now));
    return news;
  }

  private void note(Feedback path, Timestamp now) {
    latest = path;
    double weight = Math.min(1, now.since(latestAt).dividedBy(LOSS_MEMORY));
    latestAt = now;
    if (queueDelay().filter(CONGESTED::exceeds).isPresent()) {
      lossSum += weight * (path.loss() - lossSum);
      lossWeight += weight * (1 - lossWeight);
    }
  }

  /** The path is another, or has been away so long that it may be. */
  public void restart() {
    dccc.restart();
    twcc.restart();
    plainReports = new ReportFeedback();
    lossSum = lossWeight = 0;
    forget();
  }

  /** Nothing has been reported on for some time. */
  public void forget() {
    latest = null;
  }

  /** The part of the delay that the threshold leaves out: toward a browser, the path's least. */
  public TimeDelta uncounted() {
    return feedbackMode == FeedbackMode.TRANSPORT_WIDE && latest != null
        ? latest.leastDelay()
        : TimeDelta.ZERO;
  }

  public TimeDelta roundTrip() {
    if (latest != null) {
      return latest.roundTrip();
    }
    return clocks.estimator().isPresent() ? clocks.roundTrip() : ASSUMED_ROUND_TRIP;
  }

  /** How long our packets wait in queues on the path; empty while nothing is reported on. */
  public Optional<TimeDelta> queueDelay() {
    return Optional.ofNullable(latest).map(path -> path.delay().minus(path.leastDelay()));
  }

  /** Whichever exchange tells how the two clocks stand. */
  public Optional<OffsetEstimator> clocks() {
    return clocks.estimator().or(twcc::clocks);
  }

  /** The share of packets that are lost by chance. */
  public double loss() {
    return lossWeight == 0 ? 0 : lossSum / lossWeight;
  }

  public DataSize inFlight() {
    return dccc.inFlight().plus(twcc.inFlight());
  }

  /** Plain receiver reports may come only every few seconds. */
  public boolean reportsSeldom() {
    return feedbackMode == FeedbackMode.NONE && latest != null;
  }
}
