package org.steadycall.app.ui;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.picture.PictureWorker;
import org.steadycall.media.picture.Scaler;

/**
 * Shows live pictures. They are converted on a thread of its own, and never enter the Java heap.
 */
final class VideoView extends Region implements AutoCloseable {
  /** One on screen, one that the render thread may still be reading, and one being filled. */
  private static final int SURFACES = 3;

  private final ImageView image = new ImageView();
  private final Label placeholder = new Label();
  private final BlockingQueue<Surface> free = new ArrayBlockingQueue<>(SURFACES);
  private final Deque<Surface> inUse = new ArrayDeque<>();
  private final PictureWorker worker;

  /** In device pixels. Until the first layout, anything fits. */
  private volatile PictureSize room = new PictureSize(4096, 4096);

  /** A picture taken before this was on its way when the view was reset, and is not shown. */
  private Timestamp resetAt = new Timestamp(System.nanoTime());

  VideoView(String id) {
    setId(id);
    getStyleClass().add("video");
    setMinSize(0, 0);
    setPrefSize(320, 180);
    image.setPreserveRatio(true);
    placeholder.visibleProperty().bind(image.imageProperty().isNull());
    getChildren().addAll(placeholder, image);
    Stream.generate(Surface::new).limit(SURFACES).forEach(free::add);
    worker =
        new PictureWorker(
            id,
            Painter::new,
            failure -> Platform.runLater(() -> reset(String.valueOf(failure.getMessage()))));
  }

  /** May be called from any thread. */
  void show(Picture picture) {
    worker.offer(picture);
  }

  /** Shows these words until the next picture. */
  void reset(String words) {
    placeholder.setText(words);
    image.setImage(null);
    resetAt = new Timestamp(System.nanoTime());
  }

  void setMirrored(boolean mirrored) {
    image.setScaleX(mirrored ? -1 : 1);
  }

  @Override
  protected void layoutChildren() {
    image.setFitWidth(getWidth());
    image.setFitHeight(getHeight());
    getChildren()
        .forEach(
            child ->
                layoutInArea(child, 0, 0, getWidth(), getHeight(), 0, HPos.CENTER, VPos.CENTER));
    double scale =
        getScene() == null || getScene().getWindow() == null
            ? 1
            : getScene().getWindow().getRenderScaleX();
    room = new PictureSize((int) (getWidth() * scale), (int) (getHeight() * scale));
  }

  private void present(Surface surface, Timestamp takenAt) {
    if (takenAt.isBefore(resetAt)) {
      free.add(surface);
      return;
    }
    requireNonNull(surface.buffer).updateBuffer(buffer -> null);
    image.setImage(surface.image);
    inUse.add(surface);
    if (inUse.size() == SURFACES) {
      free.add(inUse.remove());
    }
  }

  @Override
  public void close() {
    worker.close();
  }

  /** Pixels that JavaFX reads in place. One thread holds it at a time. */
  private static final class Surface {
    @Nullable PixelBuffer<ByteBuffer> buffer;
    @Nullable WritableImage image;

    void fill(Picture bgra) {
      PictureSize size = bgra.size();
      if (buffer == null
          || buffer.getWidth() != size.width()
          || buffer.getHeight() != size.height()) {
        // While the window is dragged to a new size, the memory is kept as long as it is enough.
        boolean enough = buffer != null && buffer.getBuffer().capacity() >= bgra.packedSize();
        ByteBuffer memory =
            enough
                ? requireNonNull(buffer).getBuffer()
                : ByteBuffer.allocateDirect(bgra.packedSize() * 5 / 4);
        buffer =
            new PixelBuffer<>(
                size.width(), size.height(), memory, PixelFormat.getByteBgraPreInstance());
        image = new WritableImage(buffer);
      }
      bgra.pack(buffer.getBuffer().duplicate().clear());
    }
  }

  private final class Painter implements PictureWorker.Job {
    private final Scaler scaler = new Scaler();

    @Override
    public void process(Picture picture) {
      Surface surface = free.poll();
      if (surface == null) {
        return; // The window is behind, and a newer picture will come.
      }
      try (Picture bgra = scaler.toBgra(picture, picture.size().fittedWithin(room))) {
        surface.fill(bgra);
      }
      Timestamp takenAt = picture.takenAt();
      Platform.runLater(() -> present(surface, takenAt));
    }

    @Override
    public void close() {
      scaler.close();
    }
  }
}
