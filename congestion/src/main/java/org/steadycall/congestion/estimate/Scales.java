package org.steadycall.congestion.estimate;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;

/** The few magnitudes in which the estimators and the state machine all think. */
public final class Scales {
  /** Timers and the clocks' offset are not more exact than this. */
  public static final TimeDelta TOLERANCE = millis(3);

  /** The queue that a frame's own burst can make. */
  public static final TimeDelta SHORT_QUEUE = millis(14);

  /** Longer than any queue that calls keep among themselves. */
  public static final TimeDelta LONG_QUEUE = millis(70);

  /** The time between two frames of an ordinary camera. */
  public static final TimeDelta FRAME = millis(33);

  /** What "just now" means: enough frames to average, and longer than most wireless stalls. */
  public static final TimeDelta WINDOW = millis(500);

  /** The law needs about this long to answer a change in the link. */
  public static final TimeDelta SETTLING = seconds(2);

  /** What "lately" means: a dozen losses at 3%, and more than one cycle of TCP's window. */
  public static final TimeDelta MEMORY = seconds(8);

  /** A shortfall of more than this share in one report means that the link is overloaded. */
  public static final double OVERLOAD = 0.25;

  /** The sizes of frames make a rate vary by less than this share over several reports. */
  public static final double SCATTER = 0.125;

  /** A link that is faster than the rate by this share has room to spare. */
  public static final double HEADROOM = 0.125;

  /** No more loss than this is put down to chance. */
  public static final double MAX_RANDOM_LOSS = 0.125;

  /** No run of bad luck loses this share of a report. */
  public static final double COLLAPSE = 0.4;

  /** A full packet of video, with its headers. */
  public static final DataSize PACKET = bytes(1250);

  private Scales() {}
}
