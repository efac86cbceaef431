package org.steadycall.congestion;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.Timestamp;

/** One named departure from the law. None of them moves its steady state. */
interface Rule {
  /** What a step starts from: the rate so far, the news from the path, and the law in force. */
  record Step(DataRate rate, Feedback path, Law law, Timestamp now) {}

  DataRate amend(DataRate proposed, Step step);
}
