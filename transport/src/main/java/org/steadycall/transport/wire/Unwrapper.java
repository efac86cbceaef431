package org.steadycall.transport.wire;

/** Extends a 16-bit sequence number to one that never wraps. */
public final class Unwrapper {
  private boolean started;
  private long highest;

  /** The number nearest to the highest so far that ends in these 16 bits. */
  public long unwrap(int wrapped) {
    if (!started) {
      started = true;
      highest = wrapped;
    }
    long value = nearest(wrapped, highest);
    highest = Math.max(highest, value);
    return value;
  }

  public static long nearest(int wrapped, long reference) {
    return reference + (short) (wrapped - reference);
  }
}
