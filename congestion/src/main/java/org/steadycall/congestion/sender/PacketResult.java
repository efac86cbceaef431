package org.steadycall.congestion.sender;

import java.util.Optional;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.Timestamp;

/**
 * What became of one packet.
 *
 * @param arrivedAt on the receiver's clock; empty if the packet was lost
 */
public record PacketResult(Timestamp sentAt, DataSize size, Optional<Timestamp> arrivedAt) {}
