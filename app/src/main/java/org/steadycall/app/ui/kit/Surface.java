package org.steadycall.app.ui.kit;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import javafx.scene.image.Image;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.picture.Scaler;

/** Pixels that JavaFX reads in place. One thread holds it at a time. */
final class Surface {
  /** swscale is quickest on memory that starts at a multiple of this. */
  private static final int ALIGNMENT = 64;

  private ByteBuffer memory = ByteBuffer.allocate(0);
  private @Nullable PixelBuffer<IntBuffer> buffer;
  private @Nullable WritableImage image;
  private Timestamp takenAt = Timestamp.ZERO;
  private PictureSize size = new PictureSize(0, 0);

  void fill(Picture picture, PictureSize wanted, Scaler scaler) {
    if (buffer == null || !size.equals(wanted)) {
      resize(wanted);
    }
    scaler.toBgra(picture, size, memory.duplicate());
    takenAt = picture.takenAt();
  }

  /** Tells JavaFX of the new pixels. It is for JavaFX's thread. */
  Image publish() {
    requireNonNull(buffer).updateBuffer(whole -> null);
    return requireNonNull(image);
  }

  /** Of the picture, which leaves the image's last columns unused. */
  PictureSize size() {
    return size;
  }

  Timestamp takenAt() {
    return takenAt;
  }

  private void resize(PictureSize wanted) {
    size = wanted;
    int width = Scaler.paddedWidth(size);
    int bytes = 4 * width * size.height();
    // While the window is dragged to a new size, the memory is kept as long as it is enough.
    if (memory.capacity() < bytes) {
      memory = ByteBuffer.allocateDirect(bytes * 5 / 4 + ALIGNMENT).alignedSlice(ALIGNMENT);
    }
    // The software renderer copies pixels of this format, and repacks those of any other one by
    // one.
    buffer =
        new PixelBuffer<>(
            width,
            size.height(),
            memory.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer(),
            PixelFormat.getIntArgbPreInstance());
    image = new WritableImage(buffer);
  }
}
