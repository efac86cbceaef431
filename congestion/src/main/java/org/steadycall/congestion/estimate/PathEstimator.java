package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.estimate.Scales.FRAME;
import static org.steadycall.congestion.estimate.Scales.LONG_QUEUE;
import static org.steadycall.congestion.estimate.Scales.OVERLOAD;
import static org.steadycall.congestion.estimate.Scales.SETTLING;
import static org.steadycall.congestion.estimate.Scales.SHORT_QUEUE;
import static org.steadycall.congestion.estimate.Scales.TOLERANCE;
import static org.steadycall.congestion.estimate.Scales.WINDOW;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.sender.PacketFeedback;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Feeds the estimators, and gathers their answers after each change. */
public final class PathEstimator {
  /** A generous path, assumed until the first feedback arrives. */
  private static final PathReport UNKNOWN =
      new PathReport(TimeDelta.ZERO, TimeDelta.ZERO, millis(600), DataRate.ZERO, DataRate.ZERO, 0);

  private final BaseDelayEstimator base = new BaseDelayEstimator();
  private final CapacityEstimator capacity = new CapacityEstimator();
  private final RandomLossEstimator loss = new RandomLossEstimator();
  private final AppLimitedDetector appLimited = new AppLimitedDetector();
  private final CrossTrafficEstimator crossTraffic = new CrossTrafficEstimator();
  private final BufferEstimator buffer = new BufferEstimator();
  private final StallEstimator stalls = new StallEstimator();
  private final JitterEstimator jitter = new JitterEstimator();
  private final Cadence reports = new Cadence();
  private final Cadence packetFeedback = new Cadence();
  private final Mean unqueuedRate = new Mean(SETTLING);
  private final Mean queueMillis = new Mean(SETTLING);
  private PathReport report = UNKNOWN;
  private PathReport reported = UNKNOWN;
  private TimeDelta span = TimeDelta.ZERO;
  private PathEstimate estimate = gather();

  public PathEstimate estimate() {
    return estimate;
  }

  public void onPackets(PacketFeedback feedback, DataRate rate, Timestamp now) {
    packetFeedback.add(now);
    capacity.onPackets(feedback.packets());
    loss.onPackets(feedback.packets(), rate);
    DataRate link = capacity.capacity().orElse(rate).atLeast(rate);
    stalls.onPackets(feedback.packets(), link, now);
    TimeDelta lowest = null;
    for (PacketResult packet : feedback.packets()) {
      if (packet.arrivedAt().isPresent()) {
        TimeDelta waited =
            packet
                .arrivedAt()
                .get()
                .since(packet.sentAt())
                .minus(feedback.baseTransit())
                .minus(packet.size().at(link));
        lowest = lowest == null ? waited : lowest.atMost(waited);
        base.onPacket(waited, packet.sentAt());
        if (base.isIdleSince(packet.sentAt().minus(FRAME.times(2)))) {
          crossTraffic.onLinkIdle();
        }
      }
    }
    if (lowest != null) {
      base.add(lowest, feedback.newestSentAt());
    }
    estimate = gather();
  }

  public void onReport(PathReport reported, DataRate rate, Timestamp now) {
    this.reported = reported;
    reports.add(now);
    span = reports.shorterGap().atLeast(reported.period());
    if (!packetFeedback.hasBegun()) {
      TimeDelta burst = jitter.margin().minus(TOLERANCE);
      base.add(reported.queueDelay().minus(burst), now.minus(reported.roundTrip()));
    }
    report = reported.withLeastDelay(reported.leastDelay().plus(base.rise()));
    jitter.add(report, isDelayedByJitter());
    queueMillis.add(queue().toMillis(), span);
    boolean queued = report.queueDelay().minus(jitter.margin()).exceeds(SHORT_QUEUE.times(0.5));
    capacity.onReport(report, span, queued);
    appLimited.add(report.sent(), rate);
    boolean alone =
        crossTraffic.hasLongBeenAlone() && !capacity.estimate().isUnder(rate.times(1 - OVERLOAD));

    report = loss.discount(report, span, queued, alone);
    if (WINDOW.exceeds(base.standingFor())) {
      unqueuedRate.add(report.received().atMost(report.sent()).bitsPerSecond(), span);
    }
    // Without trains, a competitor looks like a smaller link, so what we had before stands in.
    DataRate link = capacity.capacity().orElseThrow();
    crossTraffic.add(
        report,
        capacity.isMeasured() ? link : link.atLeast(new DataRate(unqueuedRate.value())),
        span);
    noteOverflow();
    estimate = gather();
  }

  /** Whether the link scatters our trains, has room for far more, and has no queue standing. */
  private boolean isDelayedByJitter() {
    return crossTraffic.isShared()
        && SHORT_QUEUE.exceeds(base.standingQueue())
        && capacity.scatter().exceeds(TOLERANCE.times(0.5));
  }

  /** Loss with no queue is a policer's, and loss on a link that we fill is our own. */
  private void noteOverflow() {
    boolean standing = base.standingQueue().exceeds(TOLERANCE.times(2));
    boolean queued = standing || report.queueDelay().exceeds(SHORT_QUEUE);
    if (buffer.add(report, loss.overflowed() && queued && crossTraffic.isShared(), span)
        && standing) {
      crossTraffic.onOverflow();
    }
  }

  /** A probe has emptied the queue. */
  public void onProbeEmptiedQueue() {
    change(() -> crossTraffic.onProbeEmptiedQueue(buffer.overflowedLately()));
  }

  /** The queue has stood through a probe. */
  public void onProbeFailed() {
    change(() -> crossTraffic.onProbeFailed(base, report.leastDelay()));
  }

  /** A probe has shown that the delay is the route's own. */
  public void onLongerRoute() {
    base.rebase();
    jitter.onNewRoute();
    forgetCompetitor();
  }

  /** What looked like a competitor was none. */
  public void forgetCompetitor() {
    change(crossTraffic::forget);
  }

  /** The competitor has let the queue empty, and may come back. */
  public void onCompetitorQuiet() {
    change(crossTraffic::onCompetitorQuiet);
  }

  /** Starts the queue's mean again, or the law would go on pricing a queue that is gone. */
  public void onQueueDrained() {
    change(() -> queueMillis.add(queue().toMillis(), SETTLING));
  }

  /** Takes the word of a measurement that was made in another way. */
  public void raiseCapacityTo(DataRate rate) {
    change(() -> capacity.raiseTo(rate));
  }

  private void change(Runnable change) {
    change.run();
    estimate = gather();
  }

  /** What is beyond a long queue is no mere swing. */
  private TimeDelta queue() {
    return report.queueDelay().atMost(LONG_QUEUE);
  }

  private PathEstimate gather() {
    return new PathEstimate(
        reported,
        report,
        timing(),
        capacity.estimate(),
        queueEstimate(),
        new PathEstimate.Loss(loss.random(), loss.toRepair(), loss.burstiness(), loss.limitsRate()),
        crossTrafficEstimate(),
        appLimited.estimate(),
        jitter.margin(),
        stalls.recurring());
  }

  private PathEstimate.Timing timing() {
    return packetFeedback.hasBegun()
        ? new PathEstimate.Timing(
            span, true, packetFeedback.longerGap().atMost(span), packetFeedback.lastAt())
        : new PathEstimate.Timing(span, false, span, reports.lastAt());
  }

  private PathEstimate.Queue queueEstimate() {
    return new PathEstimate.Queue(
        base.newestAt(),
        base.standingQueue(),
        base.standingFor(),
        queue().minus(millis(queueMillis.value())),
        base.keepsEmptying(),
        base.looksLikeLongerRoute(buffer.overflowedLately()),
        buffer.overflowedLately(),
        buffer.nearsOverflow(report));
  }

  private PathEstimate.CrossTraffic crossTrafficEstimate() {
    return new PathEstimate.CrossTraffic(
        crossTraffic.share(),
        crossTraffic.isShared(),
        crossTraffic.hasOtherCall(),
        crossTraffic.suspectsCompetitor(),
        crossTraffic.hasCompetitor() ? Optional.of(crossTraffic.fairShare()) : Optional.empty(),
        buffer.fit(crossTraffic.fairnessMargin()));
  }
}
