package org.steadycall.media;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Asks the system to run a thread as soon as it wakes, ahead of encoding and drawing. It is for
 * threads that work briefly, and whose lateness is heard.
 */
public final class Urgency {
  /** As browsers give their sound. Linux grants it only to users whose limits allow it. */
  private static final int NICE = -10;

  /**
   * From version 6.12, Linux lets a thread with a short time slice interrupt others, whoever asks.
   */
  private static final long SLICE_NANOS = 500_000;

  /** The number of {@code sched_setattr}, which older C libraries have no function for. */
  private static final long SCHED_SETATTR = Platform.isARM() ? 274 : 314;

  // The size of struct sched_attr, and the places of its fields.
  private static final int ATTRIBUTE_BYTES = 48;
  private static final int NICE_AT = 16;
  private static final int RUNTIME_AT = 24;

  private Urgency() {}

  /** On Linux it holds for the threads that this one starts, too. A refusal changes nothing. */
  @SuppressWarnings("ThreadPriorityCheck") // Nothing is wrong without it, only later.
  public static void raise() {
    Thread.currentThread().setPriority(Thread.MAX_PRIORITY);
    if (OperatingSystem.current() == OperatingSystem.LINUX) {
      NativeLibrary libc = NativeLibrary.getInstance("c");
      libc.getFunction("setpriority").invokeInt(new Object[] {0, 0, NICE});
      byte[] attributes =
          ByteBuffer.allocate(ATTRIBUTE_BYTES)
              .order(ByteOrder.nativeOrder())
              .putInt(0, ATTRIBUTE_BYTES)
              .putInt(NICE_AT, libc.getFunction("getpriority").invokeInt(new Object[] {0, 0}))
              .putLong(RUNTIME_AT, SLICE_NANOS)
              .array();
      libc.getFunction("syscall").invokeLong(new Object[] {SCHED_SETATTR, 0L, attributes, 0L});
    }
  }
}
