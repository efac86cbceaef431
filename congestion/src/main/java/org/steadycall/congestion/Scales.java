package org.steadycall.congestion;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;

/** The few magnitudes in which the estimators and the state machine all think. */
final class Scales {
  /** Timers and the clocks' offset are not more exact than this. */
  static final TimeDelta TOLERANCE = millis(3);

  /** The queue that a frame's own burst can make. */
  static final TimeDelta SHORT_QUEUE = millis(14);

  /** Longer than any queue that calls keep among themselves. */
  static final TimeDelta LONG_QUEUE = millis(70);

  /** The time between two frames of an ordinary camera. */
  static final TimeDelta FRAME = millis(33);

  /** What "just now" means: enough frames to average, and longer than most wireless stalls. */
  static final TimeDelta WINDOW = millis(500);

  /** The law needs about this long to answer a change in the link. */
  static final TimeDelta SETTLING = seconds(2);

  /** What "lately" means: a dozen losses at 3%, and more than one cycle of TCP's window. */
  static final TimeDelta MEMORY = seconds(8);

  /** Frames scatter less than this share in one report, and less than half of it in several. */
  static final double OVERLOAD = 0.25;

  /** No run of bad luck loses this share of a report. */
  static final double COLLAPSE = 0.4;

  /** A full packet of video, with its headers. */
  static final DataSize PACKET = bytes(1250);

  private Scales() {}
}
