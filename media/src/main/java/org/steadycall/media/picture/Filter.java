package org.steadycall.media.picture;

import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_frame;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersrc_write_frame;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_get_by_name;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_alloc;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_config;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_create_filter;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_free;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_link;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;

/** One of FFmpeg's filters that gives a picture for each picture, at one size and format. */
final class Filter implements AutoCloseable {
  private final AVFilterGraph graph = avfilter_graph_alloc().nb_threads(1);
  private final AVFrame result = av_frame_alloc();
  private final String input;
  private final AVFilterContext source;
  private final AVFilterContext sink;

  Filter(Picture like, String name, String options) {
    input = describe(like);
    try {
      source = create("buffer", input);
      AVFilterContext filter = create(name, options);
      sink = create("buffersink", "");
      Ffmpeg.check(avfilter_link(source, 0, filter, 0), "feed the filter " + name);
      Ffmpeg.check(avfilter_link(filter, 0, sink, 0), "read the filter " + name);
      Ffmpeg.check(avfilter_graph_config(graph, null), "start the filter " + name);
    } catch (MediaException e) {
      close();
      throw e;
    }
  }

  boolean suits(Picture picture) {
    return input.equals(describe(picture));
  }

  /** The filter copies a picture before it writes to it, so others may go on sharing this one. */
  Picture apply(Picture picture) {
    Ffmpeg.check(av_buffersrc_write_frame(source, picture.frame()), "filter a picture");
    Ffmpeg.check(av_buffersink_get_frame(sink, result), "filter a picture");
    try {
      return Picture.sharing(result, picture.takenAt());
    } finally {
      av_frame_unref(result);
    }
  }

  private AVFilterContext create(String name, String options) {
    var filter = new AVFilterContext(null);
    Ffmpeg.check(
        avfilter_graph_create_filter(
            filter, avfilter_get_by_name(name), name, options, null, graph),
        "make the filter " + name);
    return filter;
  }

  private static String describe(Picture picture) {
    AVFrame frame = picture.frame();
    return "time_base=1/30:video_size="
        + picture.size()
        + ":pix_fmt="
        + frame.format()
        + ":colorspace="
        + frame.colorspace()
        + ":range="
        + frame.color_range();
  }

  @Override
  public void close() {
    av_frame_free(result);
    avfilter_graph_free(graph);
  }
}
