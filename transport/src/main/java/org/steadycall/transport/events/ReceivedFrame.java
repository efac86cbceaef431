package org.steadycall.transport.events;

/** A whole H.264 access unit in Annex B form. Unless it is a keyframe, it follows the last one. */
public record ReceivedFrame(byte[] data, boolean keyframe) {}
