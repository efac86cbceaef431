package org.steadycall.media.camera;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.MediaException;
import org.steadycall.media.Playhead;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Picture;

/** The pictures of a PipeWire node. FFmpeg cannot read those, so GStreamer turns them into Y4M. */
public final class PipeWireStream {
  /**
   * A desktop sends nothing while nothing changes, so the last picture is repeated, at the rate of
   * any shared screen. A node that is gone must never be replaced by the default one, which is a
   * camera.
   */
  private static final String PIPELINE =
      "gst-launch-1.0 --quiet pipewiresrc path=%d keepalive-time=66 do-timestamp=true always-copy=true"
          + " stream-properties=p,node.dont-reconnect=true,node.dont-fallback=true ! videorate skip-to-first=true"
          + " ! videoconvert ! video/x-raw,format=I420,colorimetry=bt601,framerate=15/1 ! y4menc ! fdsink sync=false";

  private static final TimeDelta CHECK_INTERVAL = millis(100);

  private final long node;
  private final BooleanSupplier stop;

  public PipeWireStream(long node, BooleanSupplier stop) {
    this.node = node;
    this.stop = stop;
  }

  /**
   * Returns once it is stopped. Y4M has one size, so a stream ends and another begins when a window
   * is resized.
   */
  public void run(Consumer<Picture> sink) {
    while (!stop.getAsBoolean()) {
      Process reader = start();
      // A read of its pipe cannot be interrupted, but ends with it.
      Threads.start(
          "camera",
          () -> {
            while (reader.isAlive() && !stop.getAsBoolean()) {
              LockSupport.parkNanos(CHECK_INTERVAL.nanos());
            }
            reader.destroy();
          });
      try {
        new Camera(new Source.Pipe(Path.of("/proc/" + reader.pid() + "/fd/1")), stop, sink)
            .run(Screens.HIDDEN, new Playhead());
      } catch (MediaException e) {
        if (!stop.getAsBoolean()) {
          throw failure(e);
        }
      } finally {
        reader.destroy();
      }
    }
  }

  private Process start() {
    try {
      return new ProcessBuilder(PIPELINE.replace("%d", String.valueOf(node)).split(" ", -1))
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static MediaException failure(Exception cause) {
    return new MediaException(
        "The desktop's pictures could not be read. Sharing on Wayland needs GStreamer's tools, and its PipeWire, base and good plug-ins.",
        cause);
  }
}
