package org.steadycall.media.sound;

import static org.steadycall.media.sound.LibPulse.DEFAULT;
import static org.steadycall.media.sound.LibPulse.pa_stream_drop;
import static org.steadycall.media.sound.LibPulse.pa_stream_peek;
import static org.steadycall.media.sound.LibPulse.pa_stream_readable_size;

import com.sun.jna.Pointer;
import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;

/** Records through PulseAudio, which converts to our format, so that nothing needs decoding. */
final class PulseMicrophone implements Pump.Stroke {
  private final PulseStream stream;
  private final short[] frame;
  private final long[] address = new long[1];
  private final long[] bytes = new long[1];
  private int filled;

  PulseMicrophone(Place place, Channels channels) {
    frame = channels.newFrame();
    int fragmentBytes = Short.BYTES * frame.length;
    stream =
        new PulseStream(
            Role.MICROPHONE,
            place,
            channels,
            new int[] {DEFAULT, DEFAULT, DEFAULT, DEFAULT, fragmentBytes});
  }

  @Override
  public void tick(Consumer<short[]> frames) {
    while (stream.check(pa_stream_readable_size(stream.handle())) == 0) {
      stream.poll();
    }
    stream.check(pa_stream_peek(stream.handle(), address, bytes));
    // A hole in the recording has a length and no address.
    if (address[0] != 0) {
      add(new Pointer(address[0]), (int) bytes[0] / Short.BYTES, frames);
    }
    stream.check(pa_stream_drop(stream.handle()));
  }

  private void add(Pointer sound, int samples, Consumer<short[]> frames) {
    for (int at = 0; at < samples; ) {
      int count = Math.min(samples - at, frame.length - filled);
      sound.read((long) Short.BYTES * at, frame, filled, count);
      at += count;
      filled = (filled + count) % frame.length;
      if (filled == 0) {
        frames.accept(frame);
      }
    }
  }

  /** The server gives the device half of a fragment's time. */
  @Override
  public TimeDelta latency() {
    return Pcm.FRAME_TIME.times(0.5);
  }

  @Override
  public void close() {
    stream.close();
  }
}
