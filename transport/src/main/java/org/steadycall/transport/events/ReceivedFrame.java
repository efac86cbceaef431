package org.steadycall.transport.events;

import org.steadycall.congestion.units.TimeDelta;

/**
 * A whole H.264 access unit in Annex B form. Unless it is a keyframe, it follows the last one.
 *
 * @param position when it was taken, from an origin of the stream's own
 */
public record ReceivedFrame(byte[] data, boolean keyframe, TimeDelta position) {}
