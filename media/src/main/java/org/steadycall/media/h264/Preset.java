package org.steadycall.media.h264;

/**
 * How hard x264 works, from most to least. Each amends its {@code superfast}, since its slower
 * presets spend most of their time on small blocks, which gain nothing at the rates of a call.
 */
enum Preset {
  /** For a small picture that is short of bits. It gains 0.4 dB. */
  THOROUGH("subme=4:me=hex", "i8x8,p8x8", 2.1),

  QUICK("subme=1", "i8x8", 1),

  /**
   * For a picture with bits to spare, or a slow encoder. It gives up 0.7 dB, and both ends save a
   * third of their time.
   */
  LEAN("subme=0:cabac=0:dct-decimate=1", "i8x8", 0.7);

  final String search;
  final String partitions;

  /** The time that a frame takes, as a multiple of {@link #QUICK}'s. */
  final double cost;

  Preset(String search, String partitions, double cost) {
    this.search = search;
    this.partitions = partitions;
    this.cost = cost;
  }
}
