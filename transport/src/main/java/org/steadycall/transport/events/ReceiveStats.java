package org.steadycall.transport.events;

import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;

/**
 * The peer's video, as in our last receiver report (RFC 3550, section 6.4.1).
 *
 * @param loss the share of packets that went missing since the report before, repairs aside; empty
 *     if none came, and so is the jitter
 * @param lost the same as a count, since the call began
 * @param livePosition of the frame that the peer's camera takes just now; empty while the two
 *     clocks are not known against each other
 */
public record ReceiveStats(
    Optional<Double> loss,
    long lost,
    Optional<TimeDelta> jitter,
    Optional<TimeDelta> livePosition) {}
