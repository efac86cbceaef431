package org.steadycall.media.h264;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_LOW_DELAY;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_EXPLODE;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.picture.Picture;

/** Decodes access units as they come, holding none back. It is not thread-safe. */
public final class H264Decoder implements AutoCloseable {
  /** A peer cannot make us allocate for a picture larger than any that we would send. */
  private static final long MAX_PIXELS = 4096 * 4096;

  private final AVCodecContext context;
  private final AVPacket packet;
  private final AVFrame frame;

  public H264Decoder() {
    Ffmpeg.load();
    packet = av_packet_alloc();
    frame = av_frame_alloc();
    var codec = avcodec_find_decoder(AV_CODEC_ID_H264);
    context = avcodec_alloc_context3(codec);
    context.thread_count(1).max_pixels(MAX_PIXELS).err_recognition(AV_EF_EXPLODE);
    context.flags(context.flags() | AV_CODEC_FLAG_LOW_DELAY);
    Ffmpeg.check(avcodec_open2(context, codec, (AVDictionary) null), "start the H.264 decoder");
  }

  /**
   * Decodes one access unit in Annex B form, and lends its picture to {@code sink}.
   *
   * @return false if it was damaged, in which case nothing is shown and a keyframe must come next
   */
  public boolean decode(byte[] accessUnit, Consumer<Picture> sink) {
    if (accessUnit.length == 0) {
      return true; // To FFmpeg, an empty packet is the end of the stream.
    }
    Ffmpeg.check(av_new_packet(packet, accessUnit.length), "make room for a frame");
    packet.data().put(accessUnit);
    boolean whole = avcodec_send_packet(context, packet) >= 0;
    av_packet_unref(packet);
    while (avcodec_receive_frame(context, frame) >= 0) {
      whole &=
          frame.decode_error_flags() == 0 && (frame.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) == 0;
      if (whole) {
        try (Picture picture = Picture.sharing(frame, new Timestamp(System.nanoTime()))) {
          sink.accept(picture);
        }
      }
    }
    return whole;
  }

  @Override
  public void close() {
    av_frame_free(frame);
    av_packet_free(packet);
    avcodec_free_context(context);
  }
}
