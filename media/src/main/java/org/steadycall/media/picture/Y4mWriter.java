package org.steadycall.media.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.stream.IntStream;
import org.steadycall.media.MediaException;

/** Writes pictures to a file or a named pipe as Y4M 4:2:0, all at one size, each as it comes. */
public final class Y4mWriter implements PictureWorker.Job {
  private static final byte[] FRAME_MARK = "FRAME\n".getBytes(UTF_8);

  private final Path file;
  private final PictureSize size;
  private final FileChannel channel;
  private final Scaler scaler;
  private boolean begun;

  /** Opens the file, which should be empty. For a named pipe, that waits until it has a reader. */
  public Y4mWriter(Path file, PictureSize size) {
    this.file = file;
    this.size = size;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw failure(file, e);
    }
    scaler = new Scaler();
  }

  @Override
  public void process(Picture picture) {
    try (Picture scaled = scaler.toYuv420(picture, size)) {
      if (!begun) {
        begun = true;
        write(UTF_8.encode(header(picture.size())));
      }
      write(ByteBuffer.wrap(FRAME_MARK));
      for (int plane = 0; plane < 3; plane++) {
        write(rows(scaled, plane));
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** The pixel aspect tells a player how to undo any stretch to {@link #size}. */
  private String header(PictureSize original) {
    var across = BigInteger.valueOf((long) original.width() * size.height());
    var down = BigInteger.valueOf((long) original.height() * size.width());
    var common = across.gcd(down);
    return String.format(
        Locale.ROOT,
        "YUV4MPEG2 W%d H%d F30:1 Ip A%d:%d C420jpeg\n",
        size.width(),
        size.height(),
        across.divide(common),
        down.divide(common));
  }

  /** Without their padding, and in one piece if they have none. */
  private static ByteBuffer[] rows(Picture picture, int index) {
    ByteBuffer plane = picture.plane(index);
    int stride = picture.frame().linesize(index);
    int width = index == 0 ? picture.size().width() : (picture.size().width() + 1) / 2;
    return stride == width
        ? new ByteBuffer[] {plane}
        : IntStream.range(0, plane.capacity() / stride)
            .mapToObj(row -> plane.slice(row * stride, width))
            .toArray(ByteBuffer[]::new);
  }

  private void write(ByteBuffer... pieces) throws IOException {
    while (pieces[pieces.length - 1].hasRemaining()) {
      channel.write(pieces);
    }
  }

  @Override
  public void close() {
    scaler.close();
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static MediaException failure(Path file, IOException cause) {
    return new MediaException(
        "The video could not be written to "
            + file
            + "; check its folder, its reader and the free space.",
        cause);
  }
}
