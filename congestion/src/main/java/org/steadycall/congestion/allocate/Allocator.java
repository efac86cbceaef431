package org.steadycall.congestion.allocate;

import static org.steadycall.congestion.estimate.Scales.SCATTER;
import static org.steadycall.congestion.estimate.Scales.WINDOW;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import org.steadycall.congestion.control.Competition;
import org.steadycall.congestion.control.CongestionWindow;
import org.steadycall.congestion.control.Pace;
import org.steadycall.congestion.control.RateControl;
import org.steadycall.congestion.estimate.PathEstimate;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.RateLimit;
import org.steadycall.congestion.sender.Repair;
import org.steadycall.congestion.sender.SenderLoad;
import org.steadycall.congestion.sender.State;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Makes a decision of what the control allows: voice comes first, then repair, video and bulk data.
 */
public record Allocator(RateControl control, PathEstimate path, Rates rates, SenderLoad load) {
  /** With more than this waiting in the pacer, another frame would only be late. */
  private static final TimeDelta MAX_BACKLOG = millis(100);

  /** Frames that aim at the highest rate itself would always be waiting for it in the pacer. */
  private static final double SHARE_OF_MAX = 0.98;

  /**
   * What video gives up for a file. Less its headers, a file then has over a quarter of the link.
   */
  private static final double BULK_SHARE = 0.375;

  /**
   * The rates just now.
   *
   * @param nominal where the control's last step has put it
   * @param target the same, less any probe's cut
   * @param usable the part of the target that the next frame may have
   * @param max the highest that the user allows
   */
  public record Rates(DataRate nominal, DataRate target, DataRate usable, DataRate max) {}

  /** {@code pause} is present while the link has room only for voice. */
  public Decision decide(Optional<Decision.Padding> pause, Timestamp now) {
    Optional<DataSize> window = control.window(rates.nominal());
    boolean windowOpen =
        window.map(most -> most.exceeds(load.inFlight().orElse(DataSize.ZERO))).orElse(true);
    DataRate rate = control.reachable(rates.nominal());
    Decision.Pacing pacing = control.pacing(rate, rates.max(), load.lastFrame());
    Repair repair = repair();
    boolean outage = !windowOpen && path.timing().isOutage(now);
    return new Decision(
        control.state(),
        pause.isPresent() ? RateLimit.LOW_CAPACITY : limit(),
        path.capacity().rate(),
        rates.target(),
        window,
        pacing,
        new VoiceShare(rate).decide(pause.isPresent(), repair, outage),
        new Decision.Video(
            videoRate(rate, windowOpen), pause.isEmpty() && mayEncode(windowOpen, pacing), pause),
        new Decision.Bulk(
            rates.usable().atMost(rates.max().times(SHARE_OF_MAX)), windowOpen && pause.isEmpty()),
        repair);
  }

  /** Our own overflow gets no extra repair, which would only add to it. */
  private Repair repair() {
    boolean atRisk = control.competition() != Competition.NONE && path.queue().nearsOverflow();
    return new Repair(
        path.loss().toRepair(), path.loss().burstiness(), atRisk, path.report().roundTrip());
  }

  /** Video and its FEC get what voice, retransmissions and side traffic leave. */
  private DataRate videoRate(DataRate rate, boolean windowOpen) {
    DataRate left =
        rates
            .usable()
            .atMost(rates.max().times(SHARE_OF_MAX))
            .minus(load.voice().orElse(DataRate.ZERO))
            .minus(load.retransmissions())
            .minus(load.sideTraffic())
            .minus(repayment(rate));
    DataRate least = rate.times(CongestionWindow.MIN_SHARE);
    DataRate share = windowOpen ? left.atLeast(least) : least;
    return load.mediaMaxBesideBulk()
        .map(max -> share.times(1 - BULK_SHARE).atMost(max.times(SHARE_OF_MAX)))
        .orElse(share);
  }

  /** Works off a backlog in the pacer over a few frames. */
  private DataRate repayment(DataRate rate) {
    TimeDelta excess = control.excessBacklog(load.backlog().at(rate));
    return rate.times(excess.dividedBy(MAX_BACKLOG.times(Pace.MIN)));
  }

  /**
   * Lost packets bring no report, so with no voice a small frame goes now and then, whatever is in
   * flight.
   */
  private boolean mayEncode(boolean windowOpen, Decision.Pacing pacing) {
    return (windowOpen || (load.voice().isEmpty() && load.sinceLastFrame().exceeds(WINDOW)))
        && !load.backlog().at(pacing.rate()).exceeds(MAX_BACKLOG);
  }

  private RateLimit limit() {
    if (rates.target().times(1 - SCATTER).exceeds(rates.usable())) {
      return RateLimit.WINDOW;
    } else if (rates.nominal().exceeds(rates.max().times(SHARE_OF_MAX))) {
      return RateLimit.MAX_RATE;
    } else if (control.competition() == Competition.CERTAIN) {
      return RateLimit.FAIR_SHARE;
    } else if (control.state() == State.STARTUP) {
      return path.appLimit().limits(rates.nominal()) ? RateLimit.APPLICATION : RateLimit.RAMP_UP;
    }
    return path.loss().limitsRate() ? RateLimit.LOSS : RateLimit.DELAY;
  }
}
