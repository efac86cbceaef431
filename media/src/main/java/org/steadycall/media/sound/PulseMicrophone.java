package org.steadycall.media.sound;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;

import java.util.Map;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;

/** Records through PulseAudio, which converts to our format, so that nothing needs decoding. */
final class PulseMicrophone implements Pump.Stroke {
  private final AVFormatContext context = new AVFormatContext(null);
  private final AVPacket packet;
  private final short[] frame;
  private final byte[] frameBytes;
  private int filled;

  PulseMicrophone(Place place, Channels channels) {
    frame = channels.newFrame();
    frameBytes = new byte[Short.BYTES * frame.length];
    Ffmpeg.load();
    var options = new AVDictionary(null);
    Map.of(
            "name",
            PulseAudio.CLIENT,
            "sample_rate",
            Pcm.RATE,
            "channels",
            channels.count,
            "fragment_size",
            frameBytes.length)
        .forEach((option, value) -> av_dict_set(options, option, value.toString(), 0));
    int result =
        avformat_open_input(
            context,
            place instanceof Place.Device device ? device.id() : "default",
            av_find_input_format(PulseAudio.FORMAT),
            options);
    av_dict_free(options);
    if (result < 0) {
      throw new MediaException(SoundSystem.couldNotStart(Role.MICROPHONE, place));
    }
    packet = av_packet_alloc();
  }

  @Override
  public void tick(Consumer<short[]> frames) {
    Ffmpeg.check(av_read_frame(context, packet), "record sound");
    BytePointer data = packet.data();
    for (int at = 0, size = packet.size(); at < size; ) {
      int count = Math.min(size - at, frameBytes.length - filled);
      data.position(at).get(frameBytes, filled, count);
      at += count;
      filled = (filled + count) % frameBytes.length;
      if (filled == 0) {
        Pcm.view(frameBytes).get(frame);
        frames.accept(frame);
      }
    }
    av_packet_unref(packet);
  }

  /** The server gives the device half of a fragment's time. */
  @Override
  public TimeDelta latency() {
    return Pcm.FRAME_TIME.times(0.5);
  }

  @Override
  public void close() {
    avformat_close_input(context);
    av_packet_free(packet);
  }
}
