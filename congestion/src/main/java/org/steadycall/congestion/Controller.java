package org.steadycall.congestion;

import static org.steadycall.congestion.Scales.OVERLOAD;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.PacketFeedback;
import org.steadycall.congestion.sender.RateLimit;
import org.steadycall.congestion.sender.Repair;
import org.steadycall.congestion.sender.SenderLoad;
import org.steadycall.congestion.sender.State;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The sender's half of DCCC: feedback goes in, and the rate to send at comes out. */
public final class Controller {

  private final PathModel path = new PathModel();
  private final CongestionWindow window = new CongestionWindow(path);
  private final VideoPause pause = new VideoPause(path);
  private final StateMachine machine = new StateMachine(path);
  private Parameters parameters;
  private DataRate rate;
  private Timestamp time = Timestamp.ZERO;
  private @Nullable DataRate smoothedReceived;
  private @Nullable Terms terms;

  public Controller(Parameters parameters, DataRate startRate) {
    this.parameters = parameters;
    this.rate = withinLimits(startRate);
  }

  /** Takes effect at once, and keeps what is known of the path. */
  public void configure(Parameters parameters) {
    this.parameters = parameters;
    rate = withinLimits(rate);
  }

  /** Takes one step, and returns the new {@link #rate}. Call it once per round trip. */
  public DataRate onFeedback(Feedback feedback, Timestamp now) {
    time = now;
    Feedback smoothed = smooth(feedback);
    path.onReport(smoothed, rate, now);
    pause.onReport(now);

    Feedback report = isTuned() ? path.report() : smoothed;
    Law law = isTuned() && isAutomatic() ? AutomaticLaw.from(law(), rate, path) : law();
    var step = new Step(path, rate, law, isAutomatic());
    terms = law.terms(rate, isTuned() ? step.priced() : report);
    rate = withinLimits(isTuned() ? machine.onReport(step, now) : law.next(rate, report));
    window.onReport(step, machine.isCompeting());
    return rate();
  }

  /**
   * For Steadycall's own sender: takes per-packet feedback, before any report that came with it.
   */
  public void onPackets(PacketFeedback feedback, Timestamp now) {
    time = now;
    path.onPackets(feedback, rate, now);
    if (isTuned() && !pause.isPaused()) {
      machine.onFeedback(now);
    }
  }

  /** For Steadycall's own sender: all that it should do from now until something changes. */
  public Decision decide(SenderLoad load, Timestamp now) {
    time = now;
    boolean wasPaused = pause.isPaused();
    Optional<Decision.Padding> padding =
        pause.update(load.voice().isPresent() && load.inFlight().isPresent(), now);
    if (wasPaused && padding.isEmpty()) {
      rate = withinLimits(rate.atLeast(VideoPause.RESUME_OVER));
      machine.startOver();
    }
    DataSize inFlight = load.inFlight().orElse(DataSize.ZERO);
    DataRate usable = usableRate(inFlight, now);
    var allocator = new Allocator(parameters, isTuned() ? path.withinReach(rate) : rate, load);
    Decision.Pacing pacing = allocator.pacing(path.capacity.capacity());
    Repair repair = repair();
    boolean windowOpen = maySend(inFlight);
    return new Decision(
        isTuned() ? machine.state() : State.STEADY,
        limit(usable),
        path.capacity.capacity(),
        rate(),
        isTuned() ? Optional.of(window.size(path.withinReach(rate))) : Optional.empty(),
        pacing,
        allocator.voice(padding.isPresent(), repair, !windowOpen && path.isOut(now)),
        allocator.video(usable, windowOpen, pacing, padding),
        repair);
  }

  /** The rate to send at, counting every byte on the wire. */
  public DataRate rate() {
    return isTuned() ? withinLimits(rate.times(machine.shareAt(time))) : rate;
  }

  /** What the law made of the last feedback, whether or not the state let it move the rate. */
  public Optional<Terms> terms() {
    return Optional.ofNullable(terms);
  }

  /** The threshold in force, which is never under the path's base delay. */
  public TimeDelta threshold() {
    TimeDelta threshold = path.threshold(parameters.threshold());
    boolean evened = isTuned() && isAutomatic() && path.capacity.isMeasured() && !path.losesAlone();
    return evened ? threshold.plus(path.buffer.fit(path.crossTraffic.fairnessMargin())) : threshold;
  }

  /**
   * Whether to send more while {@code inFlight} is not yet reported on. A sender that is refused
   * must still send a little now and then, because lost packets bring no report.
   */
  public boolean maySend(DataSize inFlight) {
    return !isTuned() || window.size(path.withinReach(rate)).exceeds(inFlight);
  }

  /**
   * The part of the {@link #rate} for the next frame, while {@code inFlight} is not reported on.
   */
  public DataRate usableRate(DataSize inFlight, Timestamp now) {
    DataRate reachable = path.withinReach(rate);
    return isTuned()
        ? reachable.times(window.share(reachable, inFlight, now)).atMost(rate())
        : rate;
  }

  /** Our own overflow gets no extra repair, which would only add to it. */
  private Repair repair() {
    boolean atRisk = machine.mayBeCompeting() && path.buffer.nearsOverflow(path.report());
    return new Repair(
        path.loss.toRepair(), path.loss.burstiness(), atRisk, path.report().roundTrip());
  }

  private RateLimit limit(DataRate usable) {
    if (pause.isPaused()) {
      return RateLimit.LOW_CAPACITY;
    } else if (rate().times(1 - OVERLOAD / 2).exceeds(usable)) {
      return RateLimit.WINDOW;
    } else if (rate.exceeds(parameters.maxRate().times(Allocator.SHARE_OF_MAX))) {
      return RateLimit.MAX_RATE;
    } else if (machine.isCompeting()) {
      return RateLimit.FAIR_SHARE;
    } else if (machine.state() == State.STARTUP && isTuned()) {
      return path.appLimited.limits(rate) ? RateLimit.APPLICATION : RateLimit.RAMP_UP;
    }
    return path.loss.limitsRate() ? RateLimit.LOSS : RateLimit.DELAY;
  }

  private boolean isTuned() {
    return parameters.profile() == Profile.TUNED;
  }

  private boolean isAutomatic() {
    return parameters.threshold() instanceof Threshold.Auto;
  }

  private Law law() {
    return new Law(parameters.weight(), parameters.beta(), parameters.gain(), threshold());
  }

  private Feedback smooth(Feedback feedback) {
    double alpha = parameters.smoothing();
    smoothedReceived =
        smoothedReceived == null
            ? feedback.received()
            : smoothedReceived.times(alpha).plus(feedback.received().times(1 - alpha));
    return feedback.withReceived(smoothedReceived);
  }

  private DataRate withinLimits(DataRate wanted) {
    return wanted.atLeast(parameters.minRate()).atMost(parameters.maxRate());
  }
}
