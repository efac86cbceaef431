package org.steadycall.lab.link;

import java.util.function.IntPredicate;

/** A binary search by a condition, where the JDK's is by a key that must not repeat. */
final class Bisection {
  private Bisection() {}

  /** The last index under {@code size} in the leading run that meets the condition; else zero. */
  static int lastWhere(IntPredicate condition, int size) {
    int low = 0;
    for (int high = size; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (condition.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
