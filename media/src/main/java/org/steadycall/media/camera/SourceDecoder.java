package org.steadycall.media.camera;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_INTRA_ONLY;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecDescriptor;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;

/**
 * Decodes a source's packets. A webcam's pictures each stand alone, so while it is idle it decodes
 * only a few of them, and a large JPEG at half its size.
 */
final class SourceDecoder implements AutoCloseable {
  /**
   * An idle source's pictures are at least this far apart, which leaves one in eight at 30 a
   * second.
   */
  private static final TimeDelta IDLE_INTERVAL = millis(250);

  /** A picture is halved only if it is then at least this wide. */
  private static final int MIN_HALVED_WIDTH = 960;

  private final AVStream stream;
  private final AVCodec codec;
  private final boolean picturesStandAlone;
  private final BooleanSupplier idle;
  private AVCodecContext context;
  private long lastPts = AV_NOPTS_VALUE;

  SourceDecoder(AVStream stream, BooleanSupplier idle) {
    this.stream = stream;
    this.idle = idle;
    codec = avcodec_find_decoder(stream.codecpar().codec_id());
    context = open(0);
    AVCodecDescriptor kind = avcodec_descriptor_get(codec.id());
    picturesStandAlone = (kind.props() & AV_CODEC_PROP_INTRA_ONLY) != 0;
  }

  private AVCodecContext open(int halvings) {
    AVCodecContext opened = avcodec_alloc_context3(null);
    try {
      Ffmpeg.check(avcodec_parameters_to_context(opened, stream.codecpar()), "start a decoder");
      // Each further thread would hold a frame back.
      opened.thread_count(1).pkt_timebase(stream.time_base()).lowres(halvings);
      Ffmpeg.check(avcodec_open2(opened, codec, (AVDictionary) null), "start a decoder");
      return opened;
    } catch (MediaException e) {
      avcodec_free_context(opened);
      throw e;
    }
  }

  /** A packet that cannot be decoded costs only its own picture, as in a player. */
  void send(AVPacket packet) {
    boolean sparing = picturesStandAlone && idle.getAsBoolean();
    if (sparing && followsClosely(packet)) {
      return;
    }
    lastPts = packet.pts();
    int halvings =
        sparing && stream.codecpar().width() >= 2 * MIN_HALVED_WIDTH
            ? Math.min(1, codec.max_lowres())
            : 0;
    if (halvings != context.lowres()) {
      AVCodecContext before = context;
      context = open(halvings);
      avcodec_free_context(before);
    }
    avcodec_send_packet(context, packet);
  }

  private boolean followsClosely(AVPacket packet) {
    return lastPts != AV_NOPTS_VALUE
        && packet.pts() > lastPts
        && IDLE_INTERVAL.exceeds(seconds((packet.pts() - lastPts) * av_q2d(stream.time_base())));
  }

  /** Lets out the frames that are held back, since no more packets will come. */
  void flush() {
    avcodec_send_packet(context, null);
  }

  /** Returns FFmpeg's result. */
  int receive(AVFrame frame) {
    return avcodec_receive_frame(context, frame);
  }

  @Override
  public void close() {
    avcodec_free_context(context);
  }
}
