package org.steadycall.media.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.Scaler;

/** Makes test video with the bundled ffmpeg, and reads it back through the product's grabber. */
public final class Clips {
  private Clips() {}

  public static Path make(Path file, String filter, String... output) {
    var arguments = new ArrayList<>(List.of("-f", "lavfi", "-i", filter));
    arguments.addAll(List.of(output));
    return convert(file, arguments.toArray(String[]::new));
  }

  public static Path convert(Path file, String... arguments) {
    var all = Stream.concat(Stream.of(arguments), Stream.of("-y", file.toString()));
    List<String> printed = new FfmpegTool().run(all.toArray(String[]::new));
    assertThat(file).as(String.join("\n", printed)).isNotEmptyFile();
    return file;
  }

  /** Lends out each picture that a filter makes, stamped as a camera at {@code fps} would. */
  public static void film(String filter, int fps, int frames, BiConsumer<Integer, Picture> sink) {
    Ffmpeg.load();
    try (var grabber =
        new Grabber(new Source.TestPattern(), new Input("lavfi", filter, Map.of()))) {
      for (int i = 0; i < frames; i++) {
        try (var picture =
            Picture.sharing(
                grabber.next(() -> false).orElseThrow(),
                Timestamp.ZERO.plus(seconds((double) i / fps)))) {
          sink.accept(i, picture);
        }
      }
    }
  }

  /** Red, green and blue of one pixel, as the window would show it. */
  public static int[] rgbAt(Picture picture, int x, int y) {
    try (var scaler = new Scaler()) {
      int width = Scaler.paddedWidth(picture.size());
      var pixels = ByteBuffer.allocateDirect(4 * width * picture.size().height());
      scaler.toBgra(picture, picture.size(), pixels);
      int at = 4 * (y * width + x);
      return new int[] {
        pixels.get(at + 2) & 0xff, pixels.get(at + 1) & 0xff, pixels.get(at) & 0xff
      };
    }
  }
}
