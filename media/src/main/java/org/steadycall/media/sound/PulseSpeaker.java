package org.steadycall.media.sound;

import static org.steadycall.media.sound.LibPulse.DEFAULT;
import static org.steadycall.media.sound.LibPulse.SEEK_RELATIVE;
import static org.steadycall.media.sound.LibPulse.pa_stream_set_buffer_attr;
import static org.steadycall.media.sound.LibPulse.pa_stream_writable_size;
import static org.steadycall.media.sound.LibPulse.pa_stream_write;

import java.util.Optional;
import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Threads;

/** Plays through PulseAudio. */
final class PulseSpeaker implements Pump.Stroke {
  private final SpeakerBuffer buffer = new SpeakerBuffer();
  private final Channels channels;
  private final short[] frame;
  private final PulseStream stream;

  PulseSpeaker(Place place, Channels channels) {
    this.channels = channels;
    frame = channels.newFrame();
    stream = new PulseStream(Role.SPEAKER, place, channels, attributes());
  }

  /** It waits for room first, so that the frame is made no sooner than it is needed. */
  @Override
  public void tick(Consumer<short[]> frames) {
    while (stream.check(pa_stream_writable_size(stream.handle())) < leastRequest()) {
      stream.poll();
    }
    frames.accept(frame);
    stream.check(
        pa_stream_write(stream.handle(), frame, bytesOf(Pcm.FRAME_TIME), null, 0, SEEK_RELATIVE));
    if (buffer.onWritten(Threads.now())) {
      Optional.ofNullable(pa_stream_set_buffer_attr(stream.handle(), attributes(), null, null))
          .ifPresent(LibPulse::pa_operation_unref);
    }
  }

  @Override
  public TimeDelta latency() {
    return buffer.length();
  }

  private int[] attributes() {
    return new int[] {DEFAULT, bytesOf(buffer.length()), DEFAULT, leastRequest(), DEFAULT};
  }

  /**
   * The device gets half the buffer less this, and with nothing left would wake the server without
   * pause.
   */
  private int leastRequest() {
    return bytesOf(Pcm.FRAME_TIME) / 2;
  }

  private int bytesOf(TimeDelta sound) {
    return Short.BYTES * channels.count * (int) Pcm.samples(sound);
  }

  @Override
  public void close() {
    stream.close();
  }
}
