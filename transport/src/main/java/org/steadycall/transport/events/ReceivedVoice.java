package org.steadycall.transport.events;

import org.steadycall.congestion.units.TimeDelta;

/**
 * An Opus packet, in whatever order it came.
 *
 * @param sequence rises by one with each packet sent, so a gap in it is a loss and not a silence
 * @param position of its first sample, from an origin of the stream's own
 */
public record ReceivedVoice(byte[] data, long sequence, TimeDelta position) {}
