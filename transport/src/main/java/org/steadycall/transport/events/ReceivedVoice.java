package org.steadycall.transport.events;

import org.steadycall.congestion.units.TimeDelta;

/**
 * An Opus packet, in whatever order it came.
 *
 * @param position of its first sample, from an origin of the stream's own
 * @param followsLoss whether the packet before it is missing, and was not just left out as silence
 */
public record ReceivedVoice(byte[] data, TimeDelta position, boolean followsLoss) {}
