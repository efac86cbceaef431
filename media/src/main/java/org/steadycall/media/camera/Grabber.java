package org.steadycall.media.camera;

import static org.bytedeco.ffmpeg.avformat.AVFormatContext.AVFMT_FLAG_NONBLOCK;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_make_refcounted;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_sample_aspect_ratio;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVBufferRef;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.FrameGrabber;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Clip;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;

/**
 * One pass over a source, which yields its pictures in their own format. JavaCV opens it. Its
 * packets are decoded here, since JavaCV crashes on a picture that is stored bottom up.
 */
final class Grabber implements Frames {
  /**
   * How often a camera that has no picture yet is asked again. It adds half of this to the delay.
   */
  private static final TimeDelta POLL_INTERVAL = millis(2);

  /** How long a frame lasts whose source does not say. */
  private static final TimeDelta USUAL_DURATION = seconds(1.0 / 30);

  private final Source source;
  private final FFmpegFrameGrabber grabber;
  private final AVPacket packet = av_packet_alloc();
  private final AVFrame frame = av_frame_alloc();
  private final SourceDecoder decoder;
  private final AVStream stream;

  Grabber(Source source, Input input) {
    this(source, input, () -> false);
  }

  Grabber(Source source, Input input, BooleanSupplier idle) {
    this.source = source;
    grabber = new FFmpegFrameGrabber(input.url());
    grabber.setFormat(input.format());
    grabber.setImageMode(FrameGrabber.ImageMode.RAW);
    grabber.setVideoOption("threads", "1");
    input.options().forEach(grabber::setOption);
    if (source instanceof Source.Device) {
      // A thread that waited in the driver could not let go of a camera that has stalled.
      grabber.setOption("fflags", String.valueOf(AVFMT_FLAG_NONBLOCK));
    }
    try {
      // start() holds a lock on all of FFmpeg, and opening a pipe waits for its writer.
      // Only files are probed, since probing a live source leaves old frames queued.
      grabber.startUnsafe(input.format().isEmpty());
      int index = av_find_best_stream(file(), AVMEDIA_TYPE_VIDEO, -1, -1, (AVCodec) null, 0);
      Ffmpeg.check(index, "find a picture");
      stream = file().streams(index);
      decoder = new SourceDecoder(stream, idle);
    } catch (FFmpegFrameGrabber.Exception | MediaException e) {
      release();
      throw Failures.explain(source, e);
    }
  }

  @Override
  public Optional<AVFrame> next(BooleanSupplier stop) {
    while (!stop.getAsBoolean()) {
      int result = decoder.receive(frame);
      if (result >= 0) {
        return Optional.of(
            frame.sample_aspect_ratio(av_guess_sample_aspect_ratio(file(), stream, frame)));
      } else if (result == AVERROR_EOF) {
        break;
      }
      feedDecoder();
    }
    return Optional.empty();
  }

  private void feedDecoder() {
    int result = av_read_frame(file(), packet);
    if (result == AVERROR_EAGAIN()) {
      LockSupport.parkNanos(POLL_INTERVAL.nanos());
    } else if (result < 0 && source instanceof Source.Device) {
      throw Failures.ofRunningCamera(source);
    } else if (result < 0) {
      decoder.flush();
    } else if (packet.stream_index() == stream.index() && packet.size() > 0) {
      if (source instanceof Source.Device) {
        detach(packet);
      }
      decoder.send(packet);
    }
    av_packet_unref(packet);
  }

  /** A raw frame shares its packet's memory, which a driver takes back as the camera is closed. */
  static void detach(AVPacket packet) {
    // With its buffer taken away, the packet gets a copy in a new one.
    AVBufferRef lent = packet.buf();
    int result = av_packet_make_refcounted(packet.buf(null));
    if (lent != null) {
      av_buffer_unref(lent);
    }
    Ffmpeg.check(result, "copy a picture");
  }

  /** The last frame's place in the source, if it says. */
  Optional<TimeDelta> position() {
    return Clip.position(file(), stream, frame.best_effort_timestamp());
  }

  /** How long the last frame lasts. */
  TimeDelta duration() {
    return frame.duration() > 0
        ? seconds(frame.duration() * av_q2d(stream.time_base()))
        : USUAL_DURATION;
  }

  /** See {@link Clip#length}. */
  Optional<TimeDelta> clipLength() {
    return Clip.length(file());
  }

  /** Goes to the last keyframe before that place, where the format allows it. */
  void seek(TimeDelta position) {
    long micros = Clip.beginning(file()).plus(position).nanos() / 1000;
    av_seek_frame(file(), -1, micros, AVSEEK_FLAG_BACKWARD);
  }

  private AVFormatContext file() {
    return grabber.getFormatContext();
  }

  @Override
  public void close() {
    decoder.close();
    release();
  }

  private void release() {
    av_frame_free(frame);
    av_packet_free(packet);

    try {
      grabber.releaseUnsafe();
    } catch (FFmpegFrameGrabber.Exception e) {
      throw Failures.explain(source, e);
    }
  }
}
