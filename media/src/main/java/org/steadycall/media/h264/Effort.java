package org.steadycall.media.h264;

/**
 * How x264 is set to work. A change costs a keyframe.
 *
 * @param threads each encodes a slice of every frame, so none holds a frame back
 */
record Effort(Preset preset, int threads) {
  /**
   * Slices are uneven, and part of the work cannot be shared, so a further thread adds this much.
   */
  private static final double GAIN_PER_THREAD = 0.6;

  /** The time that a frame takes, as a multiple of one thread's with {@link Preset#QUICK}. */
  double cost() {
    return preset.cost / (1 + GAIN_PER_THREAD * (threads - 1));
  }
}
