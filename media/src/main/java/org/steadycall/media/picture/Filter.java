package org.steadycall.media.picture;

import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_frame;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersrc_write_frame;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_get_by_name;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_alloc;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_config;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_create_filter;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_free;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_link;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import java.util.List;
import java.util.Optional;
import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;

/** A chain of FFmpeg's filters that gives at most one picture for each, at one size and format. */
final class Filter implements AutoCloseable {
  private record Format(PictureSize size, int pixels, int matrix, int range) {
    static Format of(Picture picture) {
      AVFrame frame = picture.frame();
      return new Format(picture.size(), frame.format(), frame.colorspace(), frame.color_range());
    }
  }

  private final AVFilterGraph graph = avfilter_graph_alloc().nb_threads(1);
  private final AVFrame result = av_frame_alloc();
  private final Format input;
  private final AVFilterContext source;
  private final AVFilterContext sink;

  /** Each step is a filter's name, and then any options after an equals sign. */
  Filter(Picture like, List<String> steps) {
    input = Format.of(like);
    try {
      source =
          create(
              "buffer=time_base=1/30:video_size=%s:pix_fmt=%s:colorspace=%s:range=%s"
                  .formatted(input.size(), input.pixels(), input.matrix(), input.range()));
      AVFilterContext last = source;
      for (String step : steps) {
        last = link(last, step);
      }
      sink = link(last, "buffersink");
      Ffmpeg.check(avfilter_graph_config(graph, null), "start the filters " + steps);
    } catch (MediaException e) {
      close();
      throw e;
    }
  }

  boolean suits(Picture picture) {
    return input.equals(Format.of(picture));
  }

  /**
   * Empty while a filter waits for the next picture. A filter copies a picture before it writes to
   * it, so others may go on sharing this one.
   */
  Optional<Picture> apply(Picture picture) {
    Ffmpeg.check(av_buffersrc_write_frame(source, picture.frame()), "filter a picture");
    int code = av_buffersink_get_frame(sink, result);
    if (code == AVERROR_EAGAIN()) {
      return Optional.empty();
    }
    Ffmpeg.check(code, "filter a picture");
    try {
      return Optional.of(Picture.sharing(result, picture.takenAt()));
    } finally {
      av_frame_unref(result);
    }
  }

  private AVFilterContext link(AVFilterContext from, String step) {
    AVFilterContext to = create(step);
    Ffmpeg.check(avfilter_link(from, 0, to, 0), "feed the filter " + step);
    return to;
  }

  private AVFilterContext create(String step) {
    String[] parts = step.split("=", 2);
    var filter = new AVFilterContext(null);
    Ffmpeg.check(
        avfilter_graph_create_filter(
            filter,
            avfilter_get_by_name(parts[0]),
            parts[0],
            parts.length > 1 ? parts[1] : "",
            null,
            graph),
        "make the filter " + step);
    return filter;
  }

  @Override
  public void close() {
    av_frame_free(result);
    avfilter_graph_free(graph);
  }
}
