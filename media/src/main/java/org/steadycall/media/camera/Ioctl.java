package org.steadycall.media.camera;

import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import java.nio.file.Path;

/** Puts a question to a Linux driver. */
interface Ioctl {
  /**
   * The driver reads {@code structure} and fills it in. False if it refuses, or cannot be opened.
   */
  boolean ask(Path device, int request, byte[] structure);

  static boolean ofKernel(Path device, int request, byte[] structure) {
    NativeLibrary libc = NativeLibrary.getInstance("c");
    int readWriteWithoutWaiting = 0x802;
    int file =
        libc.getFunction("open")
            .invokeInt(new Object[] {device.toString(), readWriteWithoutWaiting});
    if (file < 0) {
      return false;
    }
    try {
      Object[] arguments = {file, new NativeLong(Integer.toUnsignedLong(request)), structure};
      return libc.getFunction("ioctl").invokeInt(arguments) >= 0;
    } finally {
      libc.getFunction("close").invokeInt(new Object[] {file});
    }
  }
}
