package org.steadycall.media.sound;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PCM_S16LE;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.av_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;
import org.steadycall.media.Threads;

/** Plays through PulseAudio. JavaCV's recorder would gather 170 ms before each write. */
final class PulseSpeaker implements Pump.Stroke {

  private final Place place;
  private final SpeakerBuffer buffer = new SpeakerBuffer();
  private final AVPacket packet;
  private final Channels channels;
  private final short[] frame;
  private final byte[] frameBytes;
  private AVFormatContext context;
  private long written;

  PulseSpeaker(Place place, Channels channels) {
    this.channels = channels;
    frame = channels.newFrame();
    frameBytes = new byte[Short.BYTES * frame.length];
    this.place = place;
    context = open();
    packet = av_packet_alloc();
  }

  private AVFormatContext open() {
    var context = new AVFormatContext(null);
    Ffmpeg.check(
        avformat_alloc_output_context2(context, null, PulseAudio.FORMAT, "Call"),
        "reach PulseAudio");
    AVCodecParameters format = avformat_new_stream(context, null).codecpar();
    format.codec_type(AVMEDIA_TYPE_AUDIO).codec_id(AV_CODEC_ID_PCM_S16LE).sample_rate(Pcm.RATE);
    format.format(AV_SAMPLE_FMT_S16);
    // With no layout named, mono goes to every output. As a front centre, it would reach none of an
    // audio interface's.
    format.ch_layout().nb_channels(channels.count);
    set(context, "name", PulseAudio.CLIENT);
    set(context, "buffer_size", (long) Short.BYTES * channels.count * Pcm.samples(buffer.length()));
    // The device gets half the buffer less this, and with nothing left would wake the server
    // without pause.
    set(context, "minreq", frameBytes.length / 2);
    if (place instanceof Place.Device device) {
      set(context, "device", device.id());
    }
    if (avformat_write_header(context, (AVDictionary) null) < 0) {
      avformat_free_context(context);
      throw new MediaException(SoundSystem.couldNotStart(Role.SPEAKER, place));
    }
    return context;
  }

  private static void set(AVFormatContext context, String option, Object value) {
    Ffmpeg.check(
        av_opt_set(context.priv_data(), option, value.toString(), 0), "set PulseAudio's " + option);
  }

  /** An empty write waits for room, so that the frame is made no sooner than it is needed. */
  @Override
  public void tick(Consumer<short[]> frames) {
    write(0);
    frames.accept(frame);
    Pcm.view(frameBytes).put(frame);
    write(frameBytes.length);
    if (buffer.onWritten(Threads.now())) {
      AVFormatContext shorter = context;
      context = open();
      release(shorter);
    }
  }

  @Override
  public TimeDelta latency() {
    return buffer.length();
  }

  private void write(int length) {
    Ffmpeg.check(av_new_packet(packet, length), "make room for sound");
    packet.data().put(frameBytes, 0, length);
    written++; // The muxer wants rising timestamps, and PulseAudio ignores them.
    int result = av_write_frame(context, packet.pts(written).dts(written));
    av_packet_unref(packet);
    Ffmpeg.check(result, "play sound");
  }

  @Override
  public void close() {
    release(context);
    av_packet_free(packet);
  }

  private static void release(AVFormatContext stream) {
    av_write_trailer(stream);
    avformat_free_context(stream);
  }
}
