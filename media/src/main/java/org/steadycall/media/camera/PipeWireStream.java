package org.steadycall.media.camera;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.MediaException;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Picture;

/**
 * The pictures of a PipeWire node. FFmpeg cannot read those, so GStreamer passes them on through a
 * pipe.
 */
public final class PipeWireStream {
  /**
   * A desktop sends nothing while nothing changes, so the last picture is repeated, at the rate of
   * any shared screen. A node that is gone must never be replaced by the default one, which is a
   * camera.
   */
  private static final String SOURCE =
      "pipewiresrc path=%d keepalive-time=66 do-timestamp=true always-copy=true"
          + " stream-properties=p,node.dont-reconnect=true,node.dont-fallback=true";

  /** GStreamer pads the rows of a planar format at most widths, and those of YUY2 at none. */
  private static final String PIPELINE =
      "gst-launch-1.0 --quiet %s ! videorate skip-to-first=true ! videoconvert"
          + " ! video/x-raw,format=YUY2,colorimetry=bt601,framerate=15/1 ! matroskamux streamable=true ! fdsink sync=false";

  private static final TimeDelta CHECK_INTERVAL = millis(100);

  private final String source;
  private final BooleanSupplier stop;

  public PipeWireStream(long node, BooleanSupplier stop) {
    this(SOURCE.replace("%d", String.valueOf(node)), stop);
  }

  /** {@code source} is a GStreamer element, with its properties. */
  PipeWireStream(String source, BooleanSupplier stop) {
    this.source = source;
    this.stop = stop;
  }

  /**
   * Returns once it is stopped. A stream has one size, so it ends and another begins when a window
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
        Path pipe = Path.of("/proc/" + reader.pid() + "/fd/1");
        new Camera(new Source.Pipe(pipe), stop, sink).run(Input.ofPipe("matroska", pipe));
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
      return new ProcessBuilder(PIPELINE.replace("%s", source).split(" ", -1))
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
