package org.steadycall.media.desktop;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.steadycall.media.MediaException;

/**
 * Whether macOS lets us use a device. If it does not, a camera opens and never gives a picture, and
 * a microphone gives silence, so only asking can tell.
 *
 * @param status gives the {@code AVAuthorizationStatus} of the {@code AVMediaType} with that name
 */
public record MacPermissions(ToLongFunction<String> status) {
  private static final long RESTRICTED = 1;
  private static final long DENIED = 2;

  public static MacPermissions ofThisMachine() {
    return new MacPermissions(MacPermissions::askAvFoundation);
  }

  public void checkCamera() {
    check("AVMediaTypeVideo", "Camera");
  }

  public void checkMicrophone() {
    check("AVMediaTypeAudio", "Microphone");
  }

  /** While the user has not decided, opening the device is what makes macOS ask. */
  private void check(String mediaType, String setting) {
    long answer = status.applyAsLong(mediaType);
    if (answer == RESTRICTED || answer == DENIED) {
      throw new MediaException(
          "Steadycall may not use the %s; turn it on in System Settings, under Privacy & Security, %s."
              .formatted(setting.toLowerCase(Locale.ROOT), setting));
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
}
