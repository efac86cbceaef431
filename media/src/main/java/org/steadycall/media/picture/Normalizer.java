package org.steadycall.media.picture;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT2020;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_SMPTE431;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_SMPTE432;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_ARIB_STD_B67;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_SMPTE2084;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.jspecify.annotations.Nullable;

/**
 * Does what a picture's tags ask of a player, so that no later stage need read them: it comes out
 * progressive and upright, with square pixels and an ordinary screen's colours. Most pictures need
 * nothing, and pass untouched. It is not thread-safe.
 */
public final class Normalizer implements Consumer<Picture>, AutoCloseable {
  /** The matrices that every H.264 receiver knows, and those that {@link Scaler} turns into one. */
  private static final Set<Integer> USUAL_MATRICES =
      Set.of(
          AVCOL_SPC_RGB,
          AVCOL_SPC_BT709,
          AVCOL_SPC_UNSPECIFIED,
          AVCOL_SPC_BT470BG,
          AVCOL_SPC_SMPTE170M);

  private static final Set<Integer> WIDE_GAMUTS =
      Set.of(AVCOL_PRI_BT2020, AVCOL_PRI_SMPTE431, AVCOL_PRI_SMPTE432);

  private static final Set<Integer> HIGH_DYNAMIC_RANGES =
      Set.of(AVCOL_TRC_SMPTE2084, AVCOL_TRC_ARIB_STD_B67);

  /** Pixels that are nearer to square than this are not worth the blur of scaling. */
  private static final double SQUARE_ENOUGH = 0.01;

  private final Consumer<Picture> sink;
  private List<String> steps = List.of();
  private @Nullable Filter filter;

  /** {@code sink} is lent each picture. */
  public Normalizer(Consumer<Picture> sink) {
    this.sink = sink;
  }

  @Override
  public void accept(Picture picture) {
    List<String> needed = stepsFor(picture.frame());
    if (needed.isEmpty()) {
      sink.accept(picture);
      return;
    }
    if (filter == null || !needed.equals(steps) || !filter.suits(picture)) {
      close();
      steps = needed;
      filter = new Filter(picture, steps);
    }
    filter.apply(picture).ifPresent(this::lend);
  }

  private void lend(Picture filtered) {
    try (filtered) {
      sink.accept(filtered);
    }
  }

  private static List<String> stepsFor(AVFrame frame) {
    var steps = new ArrayList<String>();
    if ((frame.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) != 0) {
      steps.add("yadif");
    }
    double aspect = av_q2d(frame.sample_aspect_ratio());
    if (aspect > 0 && Double.isFinite(aspect) && Math.abs(aspect - 1) > SQUARE_ENOUGH) {
      long width = Math.max(1, Math.round(frame.width() * Math.min(4, aspect) / 2)) * 2;
      steps.add("scale=w=" + width + ":h=" + frame.height());
    }
    steps.addAll(recolouring(frame));
    steps.addAll(turning(frame));
    return steps;
  }

  private static List<String> recolouring(AVFrame frame) {
    String matrix = "scale=out_color_matrix=bt709:out_range=tv";
    if (WIDE_GAMUTS.contains(frame.color_primaries())
        || HIGH_DYNAMIC_RANGES.contains(frame.color_trc())) {
      return List.of(matrix + ":out_primaries=bt709:out_transfer=bt709", "format=yuv420p");
    }
    return USUAL_MATRICES.contains(frame.colorspace())
        ? List.of()
        : List.of(matrix, "format=yuv420p");
  }

  /**
   * A display matrix takes (x, y) to (ax + cy, bx + dy), with y downward. One that turns by less
   * than a quarter is taken for the nearest quarter.
   */
  private static List<String> turning(AVFrame frame) {
    AVFrameSideData tag = av_frame_get_side_data(frame, AV_FRAME_DATA_DISPLAYMATRIX);
    if (tag == null) {
      return List.of();
    }
    IntBuffer matrix =
        tag.data().capacity(tag.size()).asByteBuffer().order(ByteOrder.nativeOrder()).asIntBuffer();
    boolean swapsAxes = Math.abs((long) matrix.get(1)) > Math.abs((long) matrix.get(0));
    var steps = new ArrayList<String>();
    if (swapsAxes) {
      steps.add("transpose=cclock_flip");
    }
    if (matrix.get(swapsAxes ? 3 : 0) < 0) {
      steps.add("hflip");
    }
    if (matrix.get(swapsAxes ? 1 : 4) < 0) {
      steps.add("vflip");
    }
    return steps;
  }

  @Override
  public void close() {
    if (filter != null) {
      filter.close();
      filter = null;
    }
  }
}
