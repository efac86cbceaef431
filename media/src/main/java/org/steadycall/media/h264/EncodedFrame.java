package org.steadycall.media.h264;

import org.steadycall.congestion.units.Timestamp;

/** One access unit in Annex B form. A keyframe starts with its SPS and PPS. */
public record EncodedFrame(byte[] data, boolean keyframe, Timestamp takenAt) {}
