package org.steadycall.media.camera;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steadycall.media.picture.PictureSize;

/**
 * Cameras on Linux. FFmpeg lists neither frame rates nor what a node is for, so the driver is
 * asked. The requests, and the places in their structures, are those of {@code linux/videodev2.h}.
 *
 * @param dev the folder of device nodes
 */
record V4l2(Path dev, Ioctl driver) implements Driver {
  static final int QUERY_CAPABILITIES = 0x80685600;
  static final int LIST_FORMATS = 0xc0405602;
  static final int LIST_SIZES = 0xc02c564a;
  static final int LIST_INTERVALS = 0xc034564b;

  static final int TRY_FORMAT = 0xc0d05640;

  /** As a capability, and as a type of buffer. A webcam's second node has only metadata. */
  private static final int VIDEO_CAPTURE = 1;

  private static final int DISCRETE = 1;

  /** A faulty driver's list must still end. */
  private static final int MAX_ENTRIES = 100;

  /** FFmpeg's names for the colour formats. A camera with none of them keeps its own mode. */
  private static final Map<String, String> FORMATS =
      Map.of(
          "MJPG", "mjpeg", "JPEG", "mjpeg", "YUYV", "yuyv422", "UYVY", "uyvy422", "NV12", "nv12",
          "YU12", "yuv420p", "YV12", "yuv420p", "RGB3", "rgb24", "BGR3", "bgr24");

  @Override
  public List<Source.Device> devices() {
    return filesIn(dev).stream()
        .filter(node -> String.valueOf(node.getFileName()).matches("video\\d+"))
        .sorted(Comparator.comparingInt((Path node) -> node.toString().length()))
        .flatMap(
            node ->
                ask(node, QUERY_CAPABILITIES)
                    .filter(reply -> (reply.getInt(88) & VIDEO_CAPTURE) != 0)
                    .map(
                        reply ->
                            new Source.Device(lastingName(node).toString(), text(reply, 16, 32)))
                    .stream())
        .toList();
  }

  /** A node's number may change each time that it is plugged in, and udev's links to it do not. */
  private Path lastingName(Path node) {
    return Stream.of("v4l/by-id", "v4l/by-path")
        .flatMap(folder -> filesIn(dev.resolve(folder)).stream())
        .filter(link -> leadsTo(link, node))
        .findFirst()
        .orElse(node);
  }

  @Override
  public List<Mode> modes(Source.Device device) {
    Path node = Path.of(device.id());
    var modes = new ArrayList<Mode>();
    for (ByteBuffer format : list(node, LIST_FORMATS, VIDEO_CAPTURE)) {
      int code = format.getInt(44);
      String name = FORMATS.get(text(format, 44, 4));
      for (ByteBuffer entry : list(node, LIST_SIZES, code)) {
        if (name != null && entry.getInt(8) == DISCRETE) {
          var size = new PictureSize(entry.getInt(12), entry.getInt(16));
          boolean isPacked = isPacked(node, code, name, size);
          rates(node, code, size).stream()
              .filter(fps -> isPacked)
              .forEach(fps -> modes.add(new Mode(name, name.equals("mjpeg"), size, fps)));
        }
      }
    }
    return modes;
  }

  /** FFmpeg throws away every raw frame whose rows are padded, so such a mode gives no picture. */
  private boolean isPacked(Path node, int code, String format, PictureSize size) {
    int bitsPerPixel = format.endsWith("24") ? 24 : format.endsWith("422") ? 16 : 12;
    return format.equals("mjpeg")
        || ask(node, TRY_FORMAT, VIDEO_CAPTURE, 0, size.width(), size.height(), code)
            .map(reply -> reply.getInt(28) == size.pixels() * bitsPerPixel / Byte.SIZE)
            .orElse(true);
  }

  /** Of a range of rates, the nearest to the one wanted. */
  private List<Double> rates(Path node, int format, PictureSize size) {
    List<Double> rates =
        list(node, LIST_INTERVALS, format, size.width(), size.height()).stream()
            .map(
                entry ->
                    entry.getInt(16) == DISCRETE
                        ? rateAt(entry, 20)
                        : Math.min(rateAt(entry, 20), Math.max(rateAt(entry, 28), Mode.WANTED_FPS)))
            .filter(fps -> fps > 0 && Double.isFinite(fps))
            .toList();
    return rates.isEmpty() ? List.of(Mode.WANTED_FPS) : rates;
  }

  @Override
  public Input input(Source.Device device, Optional<Mode> mode) {
    Map<String, String> options = Driver.sizeAndRate(mode);
    mode.ifPresent(chosen -> options.put("input_format", chosen.format()));
    return new Input("v4l2", device.id(), options);
  }

  /** Each structure of a list starts with its index, which is followed by {@code fields}. */
  private List<ByteBuffer> list(Path node, int request, int... fields) {
    return IntStream.range(0, MAX_ENTRIES)
        .mapToObj(
            index ->
                ask(
                    node,
                    request,
                    IntStream.concat(IntStream.of(index), IntStream.of(fields)).toArray()))
        .takeWhile(Optional::isPresent)
        .flatMap(Optional::stream)
        .toList();
  }

  /** A request's number holds the size of its structure. */
  private Optional<ByteBuffer> ask(Path node, int request, int... fields) {
    var bytes = new byte[(request >>> 16) & 0x3fff];
    ByteBuffer structure = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    structure.asIntBuffer().put(fields);
    return driver.ask(node, request, bytes) ? Optional.of(structure) : Optional.empty();
  }

  /** An interval is a fraction of a second. */
  private static double rateAt(ByteBuffer structure, int offset) {
    return (double) structure.getInt(offset + 4) / structure.getInt(offset);
  }

  private static String text(ByteBuffer structure, int offset, int length) {
    return UTF_8.decode(structure.slice(offset, length)).toString().split("\0", 2)[0].strip();
  }

  private static boolean leadsTo(Path link, Path node) {
    try {
      return Files.isSameFile(link, node);
    } catch (IOException unplugged) {
      return false;
    }
  }

  private static List<Path> filesIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException absent) {
      return List.of();
    }
  }
}
