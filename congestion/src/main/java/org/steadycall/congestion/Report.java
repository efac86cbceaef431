package org.steadycall.congestion;

import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * What a receiver saw of the packets since its last report.
 *
 * @param highestSequence the highest sequence number so far
 * @param transit their mean arrival time less send time: one-way delay plus the clocks' offset
 * @param sent the rate at which they were sent
 * @param received the rate at which they arrived
 * @param loss the share of packets that went missing, from 0 to 1
 */
public record Report(
    long highestSequence, TimeDelta transit, DataRate sent, DataRate received, double loss) {}
