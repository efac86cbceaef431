package org.steadycall.congestion.sender;

import java.util.List;
import org.steadycall.congestion.units.TimeDelta;

/**
 * Per-packet feedback.
 *
 * @param packets consecutive ones, in the order in which they were sent
 * @param baseTransit the least that arrival time less send time is known to be, which is the base
 *     delay plus the clocks' offset
 */
public record PacketFeedback(List<PacketResult> packets, TimeDelta baseTransit) {}
