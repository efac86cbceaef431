package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.estimate.Scales.SCATTER;
import static org.steadycall.congestion.estimate.Scales.SETTLING;
import static org.steadycall.congestion.estimate.Scales.SHORT_QUEUE;
import static org.steadycall.congestion.estimate.Scales.WINDOW;
import static org.steadycall.congestion.units.DataRate.mbps;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * How fast is the bottleneck, whoever else uses it?
 *
 * <p>Packets that leave back to back let no other flow in between, so they arrive as far apart as
 * the bottleneck takes to carry them. Without such trains, the capacity is taken to be the most
 * that has arrived, until more is sent than arrives.
 */
final class CapacityEstimator {
  /** Arrival times are too coarse to measure more than this. */
  private static final DataRate MAX_MEASURABLE = mbps(100);

  /** One gap may be a stall, and one more a late wake-up at the receiver. */
  private static final int MIN_GAPS = 3;

  /** A packet, and how long after the one before it in its train it arrived. */
  private record Gap(Timestamp arrivedAt, DataSize size, TimeDelta length) {}

  private final Deque<Gap> gaps = new ArrayDeque<>();
  private final Mean shortfall = new Mean(WINDOW);
  private TimeDelta gapTime = TimeDelta.ZERO;
  private @Nullable PacketResult previous;
  private @Nullable Timestamp trainSentAt;
  private @Nullable DataRate capacity;

  /** Empty until the first feedback. */
  Optional<DataRate> capacity() {
    return Optional.ofNullable(capacity);
  }

  PathEstimate.Capacity estimate() {
    return new PathEstimate.Capacity(capacity(), isMeasured());
  }

  /** Whether the estimate comes from trains, and so holds for an idle or a shared link too. */
  boolean isMeasured() {
    return capacity != null && trainSentAt != null;
  }

  /**
   * How far a train's packets arrive from their even spacing. Other flows' packets do not add to
   * it.
   */
  TimeDelta scatter() {
    DataRate link = capacity().orElse(MAX_MEASURABLE);
    TimeDelta sum = TimeDelta.ZERO;
    for (Gap gap : gaps) {
      sum = sum.plus(gap.length().minus(gap.size().at(link)).abs());
    }
    return sum.times(1.0 / Math.max(1, gaps.size()));
  }

  void onPackets(List<PacketResult> packets) {
    for (PacketResult packet : packets) {
      if (previous != null && packet.sentAt().equals(previous.sentAt())) {
        trainSentAt = trainSentAt == null && gaps.isEmpty() ? null : packet.sentAt();
        previous
            .arrivedAt()
            .ifPresent(
                before ->
                    packet
                        .arrivedAt()
                        .ifPresent(at -> add(new Gap(at, packet.size(), at.since(before)))));
      } else if (trainSentAt != null && packet.sentAt().since(trainSentAt).exceeds(SETTLING)) {
        forgetTrains();
      }
      previous = packet;
    }
    if (trainSentAt != null && gaps.size() > 1) {
      capacity = dispersion();
    }
  }

  void onReport(PathReport report, TimeDelta span, boolean queued) {
    shortfall.add(report.shortfall(), span);
    DataRate carried = report.received().atMost(report.sent());
    if (!isMeasured()) {
      boolean overloaded = queued && Math.min(report.shortfall(), shortfall.value()) > SCATTER;
      capacity = overloaded || capacity == null ? carried : capacity.atLeast(carried);
    }
  }

  void raiseTo(DataRate rate) {
    capacity = capacity == null ? rate : capacity.atLeast(rate);
  }

  /** Old gaps must not let one new train pass off the reports' estimate as a measured one. */
  private void forgetTrains() {
    trainSentAt = null;
    gaps.clear();
    gapTime = TimeDelta.ZERO;
  }

  private void add(Gap gap) {
    if (TimeDelta.ZERO.exceeds(gap.length())) {
      return;
    }
    gaps.add(gap);
    gapTime = gapTime.plus(gap.length());
    while (gap.arrivedAt()
        .since(gaps.getFirst().arrivedAt())
        .exceeds(hasGapToSpare() ? WINDOW : SETTLING)) {
      gapTime = gapTime.minus(gaps.remove().length());
    }
  }

  /** Few or short gaps are mostly noise, so they are kept longer. */
  private boolean hasGapToSpare() {
    return gaps.size() > MIN_GAPS && gapTime.minus(gaps.getFirst().length()).exceeds(SHORT_QUEUE);
  }

  /** One long gap is left out, since it may be a stall. */
  private DataRate dispersion() {
    Gap longest = Collections.max(gaps, Comparator.comparing(Gap::length));
    boolean stall = longest.length().exceeds(SHORT_QUEUE);
    DataSize size = stall ? DataSize.ZERO.minus(longest.size()) : DataSize.ZERO;
    for (Gap gap : gaps) {
      size = size.plus(gap.size());
    }
    return size.per(
        (stall ? gapTime.minus(longest.length()) : gapTime).atLeast(size.at(MAX_MEASURABLE)));
  }
}
