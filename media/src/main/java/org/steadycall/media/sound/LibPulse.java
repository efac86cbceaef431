package org.steadycall.media.sound;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * The functions of libpulse that a stream needs. A {@code size_t} has 64 bits on each system that
 * Steadycall runs on.
 */
final class LibPulse {
  static final int CONTEXT_READY = 4;
  static final int STREAM_READY = 2;
  static final int SAMPLE_S16LE = 3;
  static final int STREAM_ADJUST_LATENCY = 0x2000;
  static final int SEEK_RELATIVE = 0;

  /** As a buffer attribute, it leaves the choice to the server. */
  static final int DEFAULT = -1;

  static {
    Native.register(LibPulse.class, "libpulse.so.0");
  }

  private LibPulse() {}

  static native Pointer pa_mainloop_new();

  static native Pointer pa_mainloop_get_api(Pointer loop);

  static native int pa_mainloop_iterate(Pointer loop, int block, @Nullable Pointer result);

  static native void pa_mainloop_free(Pointer loop);

  static native Pointer pa_context_new(Pointer api, String name);

  static native int pa_context_connect(
      Pointer context, @Nullable String server, int flags, @Nullable Pointer spawn);

  static native int pa_context_get_state(Pointer context);

  static native void pa_context_disconnect(Pointer context);

  static native void pa_context_unref(Pointer context);

  static native @Nullable Pointer pa_stream_new(
      Pointer context, String name, int[] sampleSpec, @Nullable Pointer channelMap);

  static native int pa_stream_connect_record(
      Pointer stream, @Nullable String device, int[] buffer, int flags);

  static native int pa_stream_connect_playback(
      Pointer stream,
      @Nullable String device,
      int[] buffer,
      int flags,
      @Nullable Pointer volume,
      @Nullable Pointer syncWith);

  static native int pa_stream_get_state(Pointer stream);

  static native @Nullable Pointer pa_stream_set_buffer_attr(
      Pointer stream, int[] buffer, @Nullable Pointer callback, @Nullable Pointer data);

  static native long pa_stream_readable_size(Pointer stream);

  static native int pa_stream_peek(Pointer stream, long[] address, long[] bytes);

  static native int pa_stream_drop(Pointer stream);

  static native long pa_stream_writable_size(Pointer stream);

  static native int pa_stream_write(
      Pointer stream, short[] samples, long bytes, @Nullable Pointer free, long offset, int seek);

  static native void pa_stream_unref(Pointer stream);

  static native void pa_operation_unref(Pointer operation);
}
