package org.steadycall.media.sound;

import java.util.function.Supplier;
import org.steadycall.media.MediaException;

/** Calls into webrtc-java, which tells of every failure by throwing a bare {@link Error}. */
final class WebRtc {
  private WebRtc() {}

  static <T> T attempt(String failure, Supplier<T> call) {
    try {
      return call.get();
    } catch (VirtualMachineError | MediaException e) {
      throw e;
    } catch (Error | RuntimeException e) {
      throw new MediaException(failure, e);
    }
  }
}
