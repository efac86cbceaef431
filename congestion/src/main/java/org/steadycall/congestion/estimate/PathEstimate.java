package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.estimate.Scales.WINDOW;

import java.util.Optional;
import org.steadycall.congestion.law.LawSettings;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * All that is known of the path at one moment.
 *
 * @param reported the latest report, as it came
 * @param report the same, with the base delay as estimated here, and without its random loss
 * @param jitterMargin how far above the base delay a report lies with no queue standing
 * @param recurringStall for how long the link stalls again and again; zero if it does not
 */
public record PathEstimate(
    PathReport reported,
    PathReport report,
    Timing timing,
    Capacity capacity,
    Queue queue,
    Loss loss,
    CrossTraffic crossTraffic,
    AppLimit appLimit,
    TimeDelta jitterMargin,
    TimeDelta recurringStall) {

  /** A standing queue is probed after this long, which is also the time over which it is judged. */
  public static final TimeDelta QUEUE_HISTORY = WINDOW.times(BaseDelayEstimator.WINDOWS);

  /**
   * How feedback arrives.
   *
   * @param span how much time the latest report stands for; zero before the first
   * @param perPacket whether the peer reports on single packets
   * @param interval how long a packet that has arrived may wait to be reported on
   */
  public record Timing(TimeDelta span, boolean perPacket, TimeDelta interval, Timestamp lastAt) {
    /** Whether feedback has stopped for longer than any stall that a jitter buffer rides out. */
    public boolean isOutage(Timestamp now) {
      return span.exceeds(TimeDelta.ZERO) && now.since(lastAt).exceeds(interval.plus(WINDOW));
    }
  }

  /**
   * The bottleneck's rate, whoever else uses it.
   *
   * @param rate empty until the first feedback
   * @param isMeasured whether it comes from packet trains, and so holds for an idle or shared link
   *     too
   */
  public record Capacity(Optional<DataRate> rate, boolean isMeasured) {
    public boolean isUnder(DataRate other) {
      return rate.isPresent() && other.exceeds(rate.get());
    }
  }

  /**
   * The bottleneck's queue, as of the packet that was sent at {@code newestAt}.
   *
   * @param standing the least that a packet has waited just now
   * @param standingFor for how long every packet has had to wait
   * @param swing how far it is above its mean
   * @param keepsEmptying whether it has been empty in each of the last windows
   * @param looksLikeLongerRoute whether it jumped and then stayed level, as no real queue would
   * @param overflowedLately of a buffer that is shared with other flows
   * @param nearsOverflow whether it is about as long as when it last overflowed
   */
  public record Queue(
      Timestamp newestAt,
      TimeDelta standing,
      TimeDelta standingFor,
      TimeDelta swing,
      boolean keepsEmptying,
      boolean looksLikeLongerRoute,
      boolean overflowedLately,
      boolean nearsOverflow) {}

  /**
   * Lost packets.
   *
   * @param random the share that would be lost even if we sent less
   * @param toRepair the share to be ready for, which errs on the high side
   * @param burstiness the chance that the packet after a lost one is lost too
   * @param limitsRate whether more has lately been lost than chance explains
   */
  public record Loss(double random, double toRepair, double burstiness, boolean limitsRate) {}

  /**
   * The other flows on the link. A competitor is one that keeps the queue full, as TCP does.
   *
   * @param share the part of the capacity that reaches our receiver
   * @param fairShare what is ours to claim; present only beside a competitor
   * @param fairnessMargin what a call with this share adds to its automatic threshold
   */
  public record CrossTraffic(
      double share,
      boolean isShared,
      boolean hasOtherCall,
      boolean suspectsCompetitor,
      Optional<DataRate> fairShare,
      TimeDelta fairnessMargin) {
    public boolean hasCompetitor() {
      return fairShare.isPresent();
    }
  }

  /**
   * The highest target that what the encoder has sent would justify. It is empty before a report.
   */
  public record AppLimit(Optional<DataRate> most) {
    public boolean limits(DataRate rate) {
      return most.isPresent() && !most.get().exceeds(rate);
    }

    public DataRate cap(DataRate rate) {
      return rate.atMost(most.orElse(rate));
    }
  }

  /** The estimated capacity. There is one from the first report on. */
  public DataRate linkRate() {
    return capacity.rate().orElseThrow();
  }

  /**
   * Whether a policer or a shallow buffer drops our packets, with no other flow's queue to blame.
   */
  public boolean losesAlone() {
    return loss.limitsRate() && !queue.overflowedLately();
  }

  /** Whether another flow has lately shown itself, by joining a probe or by filling the buffer. */
  public boolean isContended() {
    return crossTraffic.hasOtherCall() || queue.overflowedLately();
  }

  /** The most delay that the path shows with no queue standing. It is the automatic threshold. */
  public TimeDelta idleDelay() {
    return report.leastDelay().plus(jitterMargin);
  }

  /** The threshold that was asked for, as far as the path can meet it. */
  public TimeDelta threshold(LawSettings settings) {
    return settings.threshold().map(report.leastDelay()::atLeast).orElseGet(this::idleDelay);
  }
}
