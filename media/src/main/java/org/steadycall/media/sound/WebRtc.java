package org.steadycall.media.sound;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.function.Supplier;
import org.bytedeco.javacpp.Loader;
import org.steadycall.media.MediaException;

/** Calls into webrtc-java, which tells of every failure by throwing a bare {@link Error}. */
final class WebRtc {
  private static final String LIBRARY = "webrtc-java";

  private WebRtc() {}

  static <T> T attempt(String failure, Supplier<T> call) {
    try {
      Unpacking.ensureLoaded();
      return call.get();
    } catch (VirtualMachineError | MediaException e) {
      throw e;
    } catch (Error | RuntimeException e) {
      throw new MediaException(failure, e);
    }
  }

  /**
   * webrtc-java unpacks its library into the temporary folder, which may forbid running programs,
   * and has no setting for that. So it is loaded from where FFmpeg's are, and marked as loaded.
   */
  private static final class Unpacking {
    static {
      try {
        Class<?> loader = Class.forName("dev.onvoid.webrtc.internal.NativeLoader");
        String name =
            System.mapLibraryName(
                String.join("-", LIBRARY, ask(loader, "getOSFamily"), ask(loader, "getOSArch")));
        System.load(
            Loader.cacheResource(loader.getClassLoader().getResource(name)).getAbsolutePath());
        Field loaded = loader.getDeclaredField("LOADED_LIB_SET");
        loaded.setAccessible(true);
        Set.class.getMethod("add", Object.class).invoke(loaded.get(null), LIBRARY);
      } catch (IOException | ReflectiveOperationException e) {
        throw new IllegalStateException("webrtc-java could not be unpacked.", e);
      }
    }

    /** The class's initializer does the work, once. */
    static void ensureLoaded() {}

    private static String ask(Class<?> loader, String method) throws ReflectiveOperationException {
      Method question = loader.getDeclaredMethod(method);
      question.setAccessible(true);
      return String.valueOf(question.invoke(null));
    }
  }
}
