package org.steadycall.media.sound;

import static org.steadycall.media.sound.LibPulse.CONTEXT_READY;
import static org.steadycall.media.sound.LibPulse.SAMPLE_S16LE;
import static org.steadycall.media.sound.LibPulse.STREAM_ADJUST_LATENCY;
import static org.steadycall.media.sound.LibPulse.STREAM_READY;
import static org.steadycall.media.sound.LibPulse.pa_context_connect;
import static org.steadycall.media.sound.LibPulse.pa_context_disconnect;
import static org.steadycall.media.sound.LibPulse.pa_context_get_state;
import static org.steadycall.media.sound.LibPulse.pa_context_new;
import static org.steadycall.media.sound.LibPulse.pa_context_unref;
import static org.steadycall.media.sound.LibPulse.pa_mainloop_free;
import static org.steadycall.media.sound.LibPulse.pa_mainloop_get_api;
import static org.steadycall.media.sound.LibPulse.pa_mainloop_iterate;
import static org.steadycall.media.sound.LibPulse.pa_mainloop_new;
import static org.steadycall.media.sound.LibPulse.pa_stream_connect_playback;
import static org.steadycall.media.sound.LibPulse.pa_stream_connect_record;
import static org.steadycall.media.sound.LibPulse.pa_stream_get_state;
import static org.steadycall.media.sound.LibPulse.pa_stream_new;
import static org.steadycall.media.sound.LibPulse.pa_stream_unref;

import com.sun.jna.Pointer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.steadycall.media.MediaException;

/**
 * One stream, on a connection of its own to the sound server. The thread that waits for sound also
 * runs the connection. FFmpeg's streams have a second thread for that, and wake the two about three
 * times as often.
 */
final class PulseStream implements AutoCloseable {
  private final Pointer loop = pa_mainloop_new();
  private final Pointer context = pa_context_new(pa_mainloop_get_api(loop), PulseAudio.CLIENT);
  private final String failure;
  private @Nullable Pointer stream;

  /** {@code buffer} is a {@code pa_buffer_attr}. */
  PulseStream(Role role, Place place, Channels channels, int[] buffer) {
    failure = SoundSystem.couldNotStart(role, place);
    String device = place instanceof Place.Device named ? named.id() : null;
    try {
      check(pa_context_connect(context, null, 0, null));
      awaitReady(() -> pa_context_get_state(context), CONTEXT_READY);
      // With no map of channels, mono goes to every output. As a front centre, it would reach none
      // of an audio interface's.
      stream =
          pa_stream_new(context, "Call", new int[] {SAMPLE_S16LE, Pcm.RATE, channels.count}, null);
      check(
          role == Role.MICROPHONE
              ? pa_stream_connect_record(handle(), device, buffer, STREAM_ADJUST_LATENCY)
              : pa_stream_connect_playback(
                  handle(), device, buffer, STREAM_ADJUST_LATENCY, null, null));
      awaitReady(() -> pa_stream_get_state(handle()), STREAM_READY);
    } catch (MediaException e) {
      close();
      throw e;
    }
  }

  Pointer handle() {
    if (stream == null) {
      throw new MediaException(failure);
    }
    return stream;
  }

  /** Sends what is waiting, and blocks until the server says something. */
  void poll() {
    check(pa_mainloop_iterate(loop, 1, null));
  }

  /**
   * Throws for a negative result, which each function gives once the device or the server is gone.
   */
  long check(long result) {
    if (result < 0) {
      throw new MediaException(failure);
    }
    return result;
  }

  /** The states before {@code ready} are steps toward it, and those after it are failures. */
  private void awaitReady(IntSupplier state, int ready) {
    while (check(ready - state.getAsInt()) > 0) {
      poll();
    }
  }

  @Override
  public void close() {
    pa_context_disconnect(context);
    if (stream != null) {
      pa_stream_unref(stream);
    }
    pa_context_unref(context);
    pa_mainloop_free(loop);
  }
}
