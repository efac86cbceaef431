package org.steadycall.congestion;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The sender's half of DCCC: feedback goes in, and the rate to send at comes out. */
public final class Controller {
  private final ThresholdInForce threshold = new ThresholdInForce();
  private final Cadence cadence = new Cadence();
  private final FlightCap flightCap = new FlightCap();
  private final Breather breather = new Breather();
  private final RandomLoss randomLoss = new RandomLoss();
  private final Neighbour neighbour = new Neighbour();
  private final Foothold foothold = new Foothold();

  /** The tuned profile. Each rule amends what the law and the rules before it proposed. */
  private final List<Rule> rules =
      List.of(
          new Headroom(),
          new EvenSurplus(),
          new Climb(),
          new FastStart(),
          new SuddenDrop(),
          new TriedRate(),
          neighbour,
          foothold);

  private final Predicate<Object> inUse;
  private Parameters parameters;
  private DataRate rate;
  private @Nullable DataRate smoothedReceived;
  private @Nullable Terms terms;

  public Controller(Parameters parameters, DataRate startRate) {
    this(parameters, startRate, rule -> true);
  }

  /** Leaves rules out, to measure what each is worth. */
  Controller(Parameters parameters, DataRate startRate, Predicate<Object> inUse) {
    this.inUse = inUse;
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
    threshold.observe(feedback);
    Feedback path = smooth(feedback);
    rate =
        withinLimits(
            parameters.profile() == Profile.TUNED ? tuned(path, now) : follow(law(), path));
    return rate;
  }

  /** The rate to send at, counting every byte on the wire. */
  public DataRate rate() {
    return rate;
  }

  /** What the law made of the last feedback, before any rule amended it. */
  public Optional<Terms> terms() {
    return Optional.ofNullable(terms);
  }

  /** The threshold in force, which is never under the path's base delay. */
  public TimeDelta threshold() {
    return threshold.given(parameters.threshold());
  }

  /**
   * Whether to send more while {@code inFlight} is not yet reported on. A sender that is refused
   * must still send a little now and then, because lost packets bring no report.
   */
  public boolean maySend(DataSize inFlight) {
    return !applies(flightCap) || flightCap.allows(rate, inFlight);
  }

  /**
   * The part of the {@link #rate} for the next frame, while {@code inFlight} is not reported on.
   */
  public DataRate usableRate(DataSize inFlight, Timestamp now) {
    DataRate usable = applies(flightCap) ? flightCap.usable(rate, inFlight, now) : rate;
    return applies(breather) ? usable.atMost(rate.times(breather.share(now))) : usable;
  }

  private boolean applies(Object rule) {
    return parameters.profile() == Profile.TUNED && inUse.test(rule);
  }

  private DataRate tuned(Feedback reported, Timestamp now) {
    TimeDelta span = cadence.span(reported, now);
    Feedback path = inUse.test(randomLoss) ? randomLoss.discount(reported, span) : reported;
    boolean automatic = parameters.threshold() instanceof Threshold.Auto;
    Law law = automatic ? AutomaticLaw.from(law(), rate, path) : law();
    TimeDelta idleDelay = threshold.idleDelay().atMost(law.threshold());
    var step = new Rule.Step(rate, path, law, automatic, idleDelay, span, now);
    DataRate next = follow(law, path);
    for (Rule rule : rules) {
      next = inUse.test(rule) ? rule.amend(next, step) : next;
    }
    breather.observe(step);
    flightCap.observe(step, neighbour.isSharing() || foothold.isHolding());
    return next;
  }

  private DataRate follow(Law law, Feedback path) {
    terms = law.terms(rate, path);
    return law.next(rate, path);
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
