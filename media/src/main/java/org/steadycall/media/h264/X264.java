package org.steadycall.media.h264;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_PSNR;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_QUALITY_STATS;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_get_side_data;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_DEBUG;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_WARNING;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_I;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_NONE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.SizeTPointer;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/** One run of libx264 at one picture size. JavaCV's recorder cannot change rate, so this is raw. */
final class X264 implements AutoCloseable {
  /** x264 turns a rate into a size per frame with this, whatever the camera really delivers. */
  private static final int NOMINAL_FPS = 30;

  /** x264 takes whole kilobits, and needs at least one in its buffer. */
  private static final long MIN_FRAME_BITS = 1000;

  private static final Map<String, String> OPTIONS =
      Map.of("preset", "superfast", "tune", "zerolatency", "forced-idr", "1");

  /**
   * Keyframes come only on request. Without psy and AQ, SSIM is over 1 dB higher. Weighted
   * prediction is for fades, which a call does not have.
   */
  private static final String ALWAYS = "keyint=infinite:scenecut=0:psy=0:aq-mode=0:weightp=0";

  /**
   * Keeps faint changes that x264 would round away, and smooths block edges a little more. A camera
   * has little detail in its colour, so that is coded more coarsely, which saves time.
   */
  private static final String FOR_CAMERAS =
      "dct-decimate=0:deadzone-inter=8:deblock=1,1:chroma-qp-offset=2";

  /** Further options of x264's for trials, such as {@code asm=0} for a build with no assembly. */
  private static final String TRIAL = System.getProperty("steadycall.x264", "");

  private final Effort effort;
  private final AVCodecContext context;
  private final AVPacket packet = av_packet_alloc();
  private long frames;
  private double error = Double.NaN;

  X264(AVFrame like, H264Profile profile, Content content, Effort effort, DataSize perFrame) {
    this.effort = effort;
    var codec = avcodec_find_encoder_by_name("libx264");
    context = avcodec_alloc_context3(codec);
    try {
      context.width(like.width()).height(like.height()).pix_fmt(AV_PIX_FMT_YUV420P);
      // A browser guesses at what is left untagged, and not as a camera meant it.
      context.color_range(AVCOL_RANGE_MPEG).colorspace(matrixOf(like));
      context.color_primaries(AVCOL_PRI_BT709).color_trc(AVCOL_TRC_BT709);
      context.time_base().num(1).den(NOMINAL_FPS);
      context.framerate().num(NOMINAL_FPS).den(1);
      context.flags(context.flags() | AV_CODEC_FLAG_PSNR);
      // x264 measures the error only while it logs, and each higher rate would draw a warning.
      context.log_level_offset(AV_LOG_DEBUG - AV_LOG_WARNING);
      context
          .thread_type(AVCodecContext.FF_THREAD_SLICE)
          .thread_count(effort.threads())
          .qmax(content.coarsest);
      // x264 accepts new limits later only if it was opened with some.
      aimAt(perFrame);
      OPTIONS.forEach(this::set);
      set("x264-params", parameters(profile, content, effort.preset()));
      set("profile", profile.x264Name);
      Ffmpeg.check(avcodec_open2(context, codec, (AVDictionary) null), "start the H.264 encoder");
    } catch (MediaException e) {
      close();
      throw e;
    }
  }

  private static String parameters(H264Profile profile, Content content, Preset preset) {
    // Text needs 4x4 blocks, and only High has 8x8 ones.
    boolean smallBlocks = content == Content.SCREEN || profile != H264Profile.HIGH;
    String partitions = "partitions=" + preset.partitions + (smallBlocks ? ",i4x4" : "");
    return Stream.of(
            ALWAYS, content == Content.CAMERA ? FOR_CAMERAS : "", preset.search, partitions, TRIAL)
        .filter(options -> !options.isEmpty())
        .collect(Collectors.joining(":"));
  }

  /** Cameras use BT.601 at every size, and seldom say so. */
  private static int matrixOf(AVFrame frame) {
    return frame.colorspace() == AVCOL_SPC_BT709 ? AVCOL_SPC_BT709 : AVCOL_SPC_SMPTE170M;
  }

  boolean suits(AVFrame frame, Content content, Effort wanted) {
    return effort.equals(wanted)
        && frame.width() == context.width()
        && frame.height() == context.height()
        && matrixOf(frame) == context.colorspace()
        && context.qmax() == content.coarsest;
  }

  EncodedFrame encode(Picture picture, DataSize perFrame, boolean keyframe) {
    aimAt(perFrame);
    AVFrame frame = picture.frame();
    // A frame from MJPEG or raw video comes marked as intra, and x264 would obey that.
    frame.pict_type(keyframe ? AV_PICTURE_TYPE_I : AV_PICTURE_TYPE_NONE).pts(frames++);
    Ffmpeg.check(avcodec_send_frame(context, frame), "encode a picture");
    Ffmpeg.check(avcodec_receive_packet(context, packet), "encode a picture");
    var data = new byte[packet.size()];
    packet.data().get(data);
    boolean key = (packet.flags() & AV_PKT_FLAG_KEY) != 0;
    error = errorOf(packet) / picture.size().pixels();
    av_packet_unref(packet);
    return new EncodedFrame(data, key, picture.takenAt());
  }

  PictureSize size() {
    return new PictureSize(context.width(), context.height());
  }

  /** The mean squared error of the last frame's luma. */
  double error() {
    return error;
  }

  /**
   * In the packet's statistics, the luma's sum of squared errors follows the quality and four
   * single bytes.
   */
  private static double errorOf(AVPacket packet) {
    var size = new SizeTPointer(1);
    try (size) {
      BytePointer statistics = av_packet_get_side_data(packet, AV_PKT_DATA_QUALITY_STATS, size);
      return statistics == null || size.get() < 2 * Long.BYTES
          ? Double.NaN
          : (double) statistics.getLong(Long.BYTES);
    }
  }

  private void aimAt(DataSize perFrame) {
    long bits = Math.max(MIN_FRAME_BITS, perFrame.bytes() * 8);
    context.bit_rate(bits * NOMINAL_FPS).rc_max_rate(bits * NOMINAL_FPS);
    // A buffer of one frame makes all frames alike in size, for 0.1 dB. With two they scatter by a
    // fifth, and each large one delays those behind it.
    context.rc_buffer_size((int) Math.min(Integer.MAX_VALUE, bits));
  }

  private void set(String option, String value) {
    Ffmpeg.check(av_opt_set(context.priv_data(), option, value, 0), "set x264's " + option);
  }

  @Override
  public void close() {
    av_packet_free(packet);
    avcodec_free_context(context);
  }
}
