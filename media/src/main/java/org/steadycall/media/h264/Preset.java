package org.steadycall.media.h264;

/** How hard x264 tries, from most to least. Each is worth about 0.3 dB of SSIM over the next. */
enum Preset {
  FASTER("faster", 2.6),
  VERYFAST("veryfast", 1.5),
  SUPERFAST("superfast", 1);

  final String x264Name;

  /** The time that a frame takes, as a multiple of the least. */
  final double cost;

  Preset(String x264Name, double cost) {
    this.x264Name = x264Name;
    this.cost = cost;
  }
}
