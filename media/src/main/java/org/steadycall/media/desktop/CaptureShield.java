package org.steadycall.media.desktop;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import org.steadycall.media.OperatingSystem;

/**
 * Keeps a window of this program out of every capture of the screen. Of the systems that Steadycall
 * captures on, only Windows can.
 */
public final class CaptureShield {
  private static final int WDA_EXCLUDEFROMCAPTURE = 0x11;

  private CaptureShield() {}

  /** The window must be showing. */
  public static void raise(String title) {
    if (OperatingSystem.current() != OperatingSystem.WINDOWS) {
      return;
    }
    NativeLibrary user32 = NativeLibrary.getInstance("user32");
    Pointer window = Pointer.NULL;
    // Another copy of the program may have a window of that title, which Windows does not let this
    // one change.
    do {
      window =
          user32
              .getFunction("FindWindowExW")
              .invokePointer(new Object[] {null, window, null, new WString(title)});
    } while (window != null
        && user32
                .getFunction("SetWindowDisplayAffinity")
                .invokeInt(new Object[] {window, WDA_EXCLUDEFROMCAPTURE})
            == 0);
  }
}
