package org.steadycall.app.phone;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.Threads;
import org.steadycall.media.h264.CodecWarmUp;
import org.steadycall.media.opus.VoiceEncoder;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.events.Faults;

/**
 * Has Java load and compile what a call runs, before the first one. A cold start stalls the first
 * packets, which the controller and the jitter buffer would take for the path's doing.
 */
final class WarmUp {
  /** A call that is placed as the program starts waits no longer than this. */
  private static final TimeDelta TIMEOUT = seconds(2);

  /** Compiled code is the whole process's, so a second phone has nothing to do. */
  static final AtomicBoolean BEGUN = new AtomicBoolean();

  private Optional<Thread> thread = Optional.empty();
  private volatile boolean callIsNear;

  /** Returns once the video codecs are ready. The rest goes on beside the caller. */
  void begin(Endpoint endpoint) {
    if (!BEGUN.getAndSet(true)) {
      thread =
          Optional.of(
              Threads.start(
                  "warm-up",
                  () ->
                      Faults.runEach(
                          Faults::log,
                          VoiceEncoder::warmUp,
                          () -> endpoint.warmUp(() -> callIsNear))));
      // Without FFmpeg there is still a voice call, and whatever needs it says so.
      Faults.runEach(Faults::log, Ffmpeg::load, CodecWarmUp::run);
    }
  }

  /** Leaves out all but what runs for each packet. */
  void hurry() {
    callIsNear = true;
  }

  void await() {
    thread.ifPresent(running -> Threads.awaitEnd(running, Threads.now().plus(TIMEOUT)));
  }
}
