package org.steadycall.congestion;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.allocate.Allocator;
import org.steadycall.congestion.allocate.VideoPause;
import org.steadycall.congestion.control.PaperControl;
import org.steadycall.congestion.control.RateControl;
import org.steadycall.congestion.control.Step;
import org.steadycall.congestion.control.TunedControl;
import org.steadycall.congestion.estimate.PathEstimator;
import org.steadycall.congestion.law.Law;
import org.steadycall.congestion.law.LawSettings;
import org.steadycall.congestion.law.PathReport;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.PacketFeedback;
import org.steadycall.congestion.sender.SenderLoad;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The sender's half of DCCC: feedback goes in, and the rate to send at comes out. */
public final class Controller {

  private final PathEstimator path = new PathEstimator();
  private final VideoPause pause = new VideoPause(path);
  private final RateControl paper = new PaperControl(path);
  private final RateControl tuned = new TunedControl(path);
  private Parameters parameters;
  private DataRate rate;
  private Timestamp time = Timestamp.ZERO;
  private @Nullable DataRate smoothedReceived;
  private @Nullable Step step;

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
    path.onReport(smooth(feedback), rate, now);
    pause.onReport(now);
    step = control().step(settings(), rate);
    rate = withinLimits(control().onReport(step, now));
    return rate();
  }

  /**
   * For Steadycall's own sender: takes per-packet feedback, before any report that came with it.
   */
  public void onPackets(PacketFeedback feedback, Timestamp now) {
    time = now;
    path.onPackets(feedback, rate, now);
    if (!pause.isPaused()) {
      control().onPackets(now);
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
      control().startOver();
    }
    DataSize inFlight = load.inFlight().orElse(DataSize.ZERO);
    var rates = new Allocator.Rates(rate, rate(), usableRate(inFlight, now), parameters.maxRate());
    return new Allocator(control(), path.estimate(), rates, load).decide(padding, now);
  }

  /** The rate to send at, counting every byte on the wire. */
  public DataRate rate() {
    return withinLimits(rate.times(control().shareAt(time)));
  }

  /** What the law made of the last feedback, whether or not the state let it move the rate. */
  public Optional<Terms> terms() {
    return Optional.ofNullable(step).map(Controller::termsOf);
  }

  /** For Steadycall's own sender: the law of the last step, with the h and β that were in force. */
  public Optional<Law> law() {
    return Optional.ofNullable(step).map(Step::law);
  }

  /** The threshold in force, which is never under the path's base delay. */
  public TimeDelta threshold() {
    return control().threshold(settings());
  }

  /**
   * Whether to send more while {@code inFlight} is not yet reported on. A sender that is refused
   * must still send a little now and then, because lost packets bring no report.
   */
  public boolean maySend(DataSize inFlight) {
    return control().window(rate).map(window -> window.exceeds(inFlight)).orElse(true);
  }

  /**
   * The part of the {@link #rate} for the next frame, while {@code inFlight} is not reported on.
   */
  public DataRate usableRate(DataSize inFlight, Timestamp now) {
    return control().usable(rate, inFlight, now).atMost(rate());
  }

  private RateControl control() {
    return switch (parameters.profile()) {
      case PAPER -> paper;
      case TUNED -> tuned;
    };
  }

  private LawSettings settings() {
    Optional<TimeDelta> threshold =
        parameters.threshold() instanceof Threshold.Fixed fixed
            ? Optional.of(fixed.delay())
            : Optional.empty();
    return new LawSettings(parameters.weight(), parameters.beta(), parameters.gain(), threshold);
  }

  private static Terms termsOf(Step step) {
    Law law = step.law();
    PathReport report = step.priced();
    return new Terms(
        law.growth(step.rate()),
        law.delayPrice(report),
        report.surplus(),
        law.equilibriumDelay(step.rate(), report));
  }

  private PathReport smooth(Feedback feedback) {
    double alpha = parameters.smoothing();
    smoothedReceived =
        smoothedReceived == null
            ? feedback.received()
            : smoothedReceived.times(alpha).plus(feedback.received().times(1 - alpha));
    return new PathReport(
        feedback.delay(),
        feedback.leastDelay(),
        feedback.roundTrip(),
        feedback.sent(),
        smoothedReceived,
        feedback.loss());
  }

  private DataRate withinLimits(DataRate wanted) {
    return wanted.atLeast(parameters.minRate()).atMost(parameters.maxRate());
  }
}
