package org.steadycall.congestion.control;

import java.util.Optional;
import org.steadycall.congestion.law.LawSettings;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.State;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Moves the target rate, and says how it may be used. The caller keeps the rate itself. */
public interface RateControl {
  /** The threshold in force. */
  TimeDelta threshold(LawSettings settings);

  /** Prepares the step that the latest report calls for. */
  Step step(LawSettings settings, DataRate rate);

  /** Takes that step, and returns the new rate. */
  DataRate onReport(Step step, Timestamp now);

  /** Per-packet feedback has reached the estimators. */
  void onPackets(Timestamp now);

  /** What was known of the link's rate no longer holds. */
  void startOver();

  State state();

  Competition competition();

  /** The share of the rate that may be sent just now, which is less in a probe. */
  double shareAt(Timestamp now);

  /** As much of the rate as the link might carry. */
  DataRate reachable(DataRate rate);

  /** How much may be in flight before frames are skipped. It is empty if there is no limit. */
  Optional<DataSize> window(DataRate rate);

  /** The part of the rate that the next frame may have, with so much in flight. */
  DataRate usable(DataRate rate, DataSize inFlight, Timestamp now);

  Decision.Pacing pacing(DataRate rate, DataRate maxRate, DataSize lastFrame);

  /** How much of a backlog in the pacer is too much. It is negative if more is wanted. */
  TimeDelta excessBacklog(TimeDelta waiting);
}
