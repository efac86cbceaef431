package org.steadycall.media.h264;

/**
 * What the pictures are of, which decides what is given up when the rate or the processor is short.
 */
public enum Content {
  /** Motion matters most, so the picture gets smaller and softer. */
  CAMERA(44),
  /** Text must stay sharp, so frames come less often. */
  SCREEN(30);

  /** The quantiser beyond which it is better to overshoot, and skip frames. */
  final int coarsest;

  Content(int coarsest) {
    this.coarsest = coarsest;
  }
}
