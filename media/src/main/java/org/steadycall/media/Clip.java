package org.steadycall.media;

import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_BITRATE;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.steadycall.congestion.units.TimeDelta;

/** Where a file's streams lie on the one timeline that they share. */
public final class Clip {
  private Clip() {}

  /**
   * How long a lap is for a file with both picture and sound, which seldom end at the same moment.
   * Empty for any other file, whose lap ends with its stream.
   */
  public static Optional<TimeDelta> length(AVFormatContext file) {
    boolean known =
        file.duration() > 0 && file.duration_estimation_method() != AVFMT_DURATION_FROM_BITRATE;
    return known && has(file, AVMEDIA_TYPE_VIDEO) && has(file, AVMEDIA_TYPE_AUDIO)
        ? Optional.of(millis(file.duration() / 1e3))
        : Optional.empty();
  }

  /** A stream's timestamp, as the time from the file's beginning. Empty if it is not set. */
  public static Optional<TimeDelta> position(
      AVFormatContext file, AVStream stream, long timestamp) {
    return timestamp == AV_NOPTS_VALUE
        ? Optional.empty()
        : Optional.of(seconds(timestamp * av_q2d(stream.time_base())).minus(beginning(file)));
  }

  /** The timestamp at which the file begins. */
  public static TimeDelta beginning(AVFormatContext file) {
    return millis(file.start_time() == AV_NOPTS_VALUE ? 0 : file.start_time() / 1e3);
  }

  /** An album's cover is no picture in this sense. */
  private static boolean has(AVFormatContext file, int type) {
    return IntStream.range(0, file.nb_streams())
        .mapToObj(file::streams)
        .anyMatch(
            stream ->
                stream.codecpar().codec_type() == type
                    && (stream.disposition() & AV_DISPOSITION_ATTACHED_PIC) == 0);
  }
}
