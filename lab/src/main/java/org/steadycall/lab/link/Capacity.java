package org.steadycall.lab.link;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/** What a bottleneck can carry as time goes by. Times count from the start of the link's life. */
public sealed interface Capacity permits Steps, Trace {
  /** The bytes that could have left before {@code time}, had some always been waiting. */
  double bytesBefore(TimeDelta time);

  /** When the last of the first {@code bytes} could leave. */
  TimeDelta timeOf(double bytes);

  /** The rate by which a buffer that is given as a time is sized. Never zero. */
  DataRate nominalAt(TimeDelta time);

  default DataRate mean(TimeDelta from, TimeDelta to) {
    return new DataRate(8 * (bytesBefore(to) - bytesBefore(from)) / to.minus(from).toSeconds());
  }
}
