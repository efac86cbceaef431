package org.steadycall.media.h264;

/** The H.264 tools that the peer can decode. */
public enum H264Profile {
  CONSTRAINED_BASELINE("baseline"),
  /** Main without B-frames. Its CABAC makes it about 0.5 dB better at the same rate. */
  MAIN("main"),

  /** High without B-frames. About 0.7 dB better at the same rate. */
  HIGH("high");

  final String x264Name;

  H264Profile(String x264Name) {
    this.x264Name = x264Name;
  }
}
