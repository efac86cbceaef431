package org.steadycall.media.picture;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_clone;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.MediaException;

/** One reference to pixels that nobody changes. Each reference has one owner, who closes it. */
public final class Picture implements AutoCloseable {
  private final AVFrame frame;
  private final Timestamp takenAt;

  private Picture(AVFrame frame, Timestamp takenAt) {
    this.frame = frame;
    this.takenAt = takenAt;
  }

  /** A new reference to the pixels of {@code frame}, which stays the caller's. */
  public static Picture sharing(AVFrame frame, Timestamp takenAt) {
    AVFrame reference = av_frame_clone(frame);
    if (reference == null) {
      throw new MediaException("There is no memory left for another picture.");
    }
    return new Picture(reference, takenAt);
  }

  /** A second reference, for another owner. No pixel is copied. */
  public Picture share() {
    return sharing(frame, takenAt);
  }

  public PictureSize size() {
    return new PictureSize(frame.width(), frame.height());
  }

  /** When it left the camera or the decoder, by {@link System#nanoTime}. */
  public Timestamp takenAt() {
    return takenAt;
  }

  /** Valid until this is closed. */
  public AVFrame frame() {
    return frame;
  }

  /**
   * One plane of a 4:2:0 picture, in place and with its rows' padding. Valid until this is closed.
   */
  ByteBuffer plane(int index) {
    int rows = index == 0 ? frame.height() : (frame.height() + 1) / 2;
    return frame.data(index).capacity((long) rows * frame.linesize(index)).asByteBuffer();
  }

  @Override
  public void close() {
    if (!frame.isNull()) {
      av_frame_free(frame);
    }
  }
}
