package org.steadycall.media.desktop;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import org.steadycall.media.MediaException;

/**
 * Whether macOS lets us use a device. If it does not, a camera opens and never gives a picture, a
 * microphone gives silence, and a screen shows no windows, so only asking can tell.
 *
 * @param status gives the {@code AVAuthorizationStatus} of the {@code AVMediaType} with that name
 * @param mayRecordScreen also has macOS ask the user, the first time
 */
public record MacPermissions(ToLongFunction<String> status, BooleanSupplier mayRecordScreen) {
  private static final long RESTRICTED = 1;
  private static final long DENIED = 2;

  public static MacPermissions ofThisMachine() {
    return new MacPermissions(MacPermissions::askAvFoundation, MacPermissions::askCoreGraphics);
  }

  public void checkCamera() {
    check("AVMediaTypeVideo", "Camera");
  }

  public void checkMicrophone() {
    check("AVMediaTypeAudio", "Microphone");
  }

  public void checkScreen() {
    if (!mayRecordScreen.getAsBoolean()) {
      throw refusal("share the screen", "Screen Recording");
    }
  }

  /** While the user has not decided, opening the device is what makes macOS ask. */
  private void check(String mediaType, String setting) {
    long answer = status.applyAsLong(mediaType);
    if (answer == RESTRICTED || answer == DENIED) {
      throw refusal("use the " + setting.toLowerCase(Locale.ROOT), setting);
    }
  }

  private static long askAvFoundation(String mediaType) {
    Pointer type =
        NativeLibrary.getInstance("AVFoundation").getGlobalVariableAddress(mediaType).getPointer(0);
    NativeLibrary runtime = NativeLibrary.getInstance("objc");
    Pointer device =
        runtime.getFunction("objc_getClass").invokePointer(new Object[] {"AVCaptureDevice"});
    Pointer selector =
        runtime
            .getFunction("sel_registerName")
            .invokePointer(new Object[] {"authorizationStatusForMediaType:"});
    return runtime.getFunction("objc_msgSend").invokeLong(new Object[] {device, selector, type});
  }

  private static MediaException refusal(String action, String setting) {
    return new MediaException(
        "Steadycall may not %s; turn it on in System Settings, under Privacy & Security, %s."
            .formatted(action, setting));
  }

  /** C's bool is one byte. */
  private static boolean askCoreGraphics() {
    return (NativeLibrary.getInstance("CoreGraphics")
                .getFunction("CGRequestScreenCaptureAccess")
                .invokeInt(new Object[0])
            & 0xff)
        != 0;
  }
}
