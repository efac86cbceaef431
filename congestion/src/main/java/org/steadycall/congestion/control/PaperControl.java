package org.steadycall.congestion.control;

import static org.steadycall.congestion.estimate.Scales.FRAME;

import java.util.Optional;
import org.steadycall.congestion.estimate.PathEstimate;
import org.steadycall.congestion.estimate.PathEstimator;
import org.steadycall.congestion.law.LawSettings;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.State;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** The published law alone, with a source that sends exactly its rate. */
public record PaperControl(PathEstimator estimator) implements RateControl {
  @Override
  public TimeDelta threshold(LawSettings settings) {
    return estimator.estimate().threshold(settings);
  }

  @Override
  public Step step(LawSettings settings, DataRate rate) {
    PathEstimate path = estimator.estimate();
    return new Step(
        path, rate, settings.at(threshold(settings)), path.reported(), settings.isAutomatic());
  }

  @Override
  public DataRate onReport(Step step, Timestamp now) {
    return step.law().next(step.rate(), step.priced());
  }

  @Override
  public void onPackets(Timestamp now) {}

  @Override
  public void startOver() {}

  @Override
  public State state() {
    return State.STEADY;
  }

  @Override
  public Competition competition() {
    return Competition.NONE;
  }

  @Override
  public double shareAt(Timestamp now) {
    return 1;
  }

  @Override
  public DataRate reachable(DataRate rate) {
    return rate;
  }

  @Override
  public Optional<DataSize> window(DataRate rate) {
    return Optional.empty();
  }

  @Override
  public DataRate usable(DataRate rate, DataSize inFlight, Timestamp now) {
    return rate;
  }

  @Override
  public Decision.Pacing pacing(DataRate rate, DataRate maxRate, DataSize lastFrame) {
    return new Decision.Pacing(rate, maxRate, DataSize.ZERO);
  }

  /** An even pace needs one frame kept in hand. */
  @Override
  public TimeDelta excessBacklog(TimeDelta waiting) {
    return waiting.minus(FRAME);
  }
}
