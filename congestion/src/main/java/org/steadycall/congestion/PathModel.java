package org.steadycall.congestion;

import static org.steadycall.congestion.Scales.FRAME;
import static org.steadycall.congestion.Scales.LONG_QUEUE;
import static org.steadycall.congestion.Scales.OVERLOAD;
import static org.steadycall.congestion.Scales.SETTLING;
import static org.steadycall.congestion.Scales.SHORT_QUEUE;
import static org.steadycall.congestion.Scales.TOLERANCE;
import static org.steadycall.congestion.Scales.WINDOW;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.sender.PacketFeedback;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Feeds the estimators, and holds what they and the latest report say of the path. */
final class PathModel {
  /** A generous path, assumed until the first feedback arrives. */
  private static final Feedback UNKNOWN =
      new Feedback(TimeDelta.ZERO, TimeDelta.ZERO, millis(600), DataRate.ZERO, DataRate.ZERO, 0);

  final BaseDelayEstimator base = new BaseDelayEstimator();
  final CapacityEstimator capacity = new CapacityEstimator();
  final RandomLossEstimator loss = new RandomLossEstimator();
  final AppLimitedDetector appLimited = new AppLimitedDetector();
  final CrossTrafficEstimator crossTraffic = new CrossTrafficEstimator();
  final BufferEstimator buffer = new BufferEstimator();
  final StallEstimator stalls = new StallEstimator();
  private final JitterEstimator jitter = new JitterEstimator();
  private final Cadence reports = new Cadence();
  private final Cadence packetFeedback = new Cadence();
  private final Mean unqueuedRate = new Mean(SETTLING);
  private final Mean queueMillis = new Mean(SETTLING);
  private Feedback report = UNKNOWN;
  private TimeDelta span = TimeDelta.ZERO;

  void onPackets(PacketFeedback feedback, DataRate rate, Timestamp now) {
    packetFeedback.add(now);
    capacity.onPackets(feedback.packets());
    loss.onPackets(feedback.packets(), rate);
    stalls.onPackets(feedback.packets(), now);
    DataRate link = capacity.capacity().orElse(rate).atLeast(rate);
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
  }

  void onReport(Feedback reported, DataRate rate, Timestamp now) {
    reports.add(now);
    span = reports.shorterGap().atLeast(reported.period());
    if (!hasPackets()) {
      TimeDelta burst = jitter.margin().minus(TOLERANCE);
      base.add(reported.queueDelay().minus(burst), now.minus(reported.roundTrip()));
    }
    report = reported.withLeastDelay(reported.leastDelay().plus(base.rise()));
    jitter.add(report);
    queueMillis.add(queue().toMillis(), span);
    boolean queued = report.delayAbove(idleDelay()).exceeds(SHORT_QUEUE.times(0.5));
    capacity.onReport(report, span, queued);
    appLimited.add(report.sent(), rate);
    boolean alone = crossTraffic.hasLongBeenAlone() && !capacity.isUnder(rate.times(1 - OVERLOAD));
    loss.onIdleDelay(idleDelay());
    report = loss.discount(report, span, queued, alone);
    if (WINDOW.exceeds(base.standingFor())) {
      unqueuedRate.add(report.received().atMost(report.sent()).bitsPerSecond(), span);
    }
    // Without trains, a competitor looks like a smaller link, so what we had before stands in.
    DataRate link =
        capacity.isMeasured() ? linkRate() : linkRate().atLeast(new DataRate(unqueuedRate.value()));
    crossTraffic.add(report, link, span);
    noteOverflow();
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

  /** The estimated capacity. There is one from the first report on. */
  DataRate linkRate() {
    return capacity.capacity().orElseThrow();
  }

  /**
   * No more of {@code rate} than twice what the trains show. After a collapse they tell long before
   * a report does, since reports come once in a round trip that has just grown.
   */
  DataRate withinReach(DataRate rate) {
    return capacity.isMeasured() ? rate.atMost(linkRate().times(2)) : rate;
  }

  /** The latest report, with the base delay as estimated here, and without its random loss. */
  Feedback report() {
    return report;
  }

  /**
   * Whether a policer or a shallow buffer drops our packets, with no other flow's queue to blame.
   */
  boolean losesAlone() {
    return loss.limitsRate() && !buffer.overflowedLately();
  }

  /** How far the queue is above its mean. */
  TimeDelta queueSwing() {
    return queue().minus(millis(queueMillis.value()));
  }

  /** Starts the queue's mean again, or the law would go on pricing a queue that is gone. */
  void onQueueDrained() {
    queueMillis.add(queue().toMillis(), SETTLING);
  }

  /** What is beyond a long queue is no mere swing. */
  private TimeDelta queue() {
    return report.queueDelay().atMost(LONG_QUEUE);
  }

  /** Whether another flow has lately shown itself, by joining a probe or by filling the buffer. */
  boolean isContended() {
    return crossTraffic.hasOtherCall() || buffer.overflowedLately();
  }

  /** How much time the latest report stands for. */
  TimeDelta span() {
    return span;
  }

  /** Whether the peer reports on single packets. */
  boolean hasPackets() {
    return packetFeedback.hasBegun();
  }

  /** How long a packet that has arrived may wait to be reported on. */
  TimeDelta feedbackInterval() {
    return hasPackets() ? packetFeedback.longerGap().atMost(span) : span;
  }

  Timestamp feedbackAt() {
    return (hasPackets() ? packetFeedback : reports).lastAt();
  }

  /** Whether feedback has stopped for longer than any stall that a jitter buffer rides out. */
  boolean isOut(Timestamp now) {
    return reports.hasBegun() && now.since(feedbackAt()).exceeds(feedbackInterval().plus(WINDOW));
  }

  /** The most delay that the path shows with no queue standing. It is the automatic threshold. */
  TimeDelta idleDelay() {
    return report.leastDelay().plus(jitter.margin());
  }

  /** The threshold in force, which the path can meet. */
  TimeDelta threshold(Threshold wanted) {
    return wanted instanceof Threshold.Fixed fixed
        ? fixed.delay().atLeast(report.leastDelay())
        : idleDelay();
  }
}
