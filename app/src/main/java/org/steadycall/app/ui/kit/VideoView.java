package org.steadycall.app.ui.kit;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javafx.application.ConditionalFeature;
import javafx.application.Platform;
import javafx.geometry.HPos;
import javafx.geometry.Rectangle2D;
import javafx.geometry.VPos;
import javafx.scene.AccessibleRole;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.errors.UserException;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.picture.PictureWorker;
import org.steadycall.media.picture.Scaler;

/**
 * Shows live pictures. They are converted on a thread of its own, and never enter the Java heap.
 */
public final class VideoView extends Region implements AutoCloseable {
  /** One on screen, one that the render thread may still be reading, and one being filled. */
  private static final int SURFACES = 3;

  /** Pictures that may still be on their way to the screen. Older ones have been dropped. */
  private static final int MAX_AWAITED = 16;

  /** To fill the view, this much of a picture may be cut off. More would take heads with it. */
  private static final double MAX_CROP = 0.3;

  /**
   * A GPU enlarges a picture for nothing. JavaFX's software renderer is far slower at it than
   * swscale.
   */
  private final boolean hasGpu = Platform.isSupported(ConditionalFeature.SCENE3D);

  private final ImageView image = new ImageView();
  private final Label placeholder = new Label();
  private final BlockingQueue<Surface> free = new ArrayBlockingQueue<>(SURFACES);
  private final Deque<Surface> inUse = new ArrayDeque<>();

  /** Filled, and waiting for the window's thread. A newer picture may still take its place. */
  private final AtomicReference<@Nullable Surface> ready = new AtomicReference<>();

  private final PictureWorker worker;

  /** What to run when a picture has been drawn, by when the picture was taken. */
  private final ConcurrentNavigableMap<Long, Runnable> awaited = new ConcurrentSkipListMap<>();

  private final DrawingWatch drawing = new DrawingWatch(this);

  private volatile boolean whole;

  /** Whether the window is minimised, so that converting pictures would be work for nothing. */
  private volatile boolean minimised;

  /** In device pixels. Until the first layout, the preferred size. */
  private volatile PictureSize room = new PictureSize(320, 180);

  /** A picture taken before this was on its way when the view was reset, and is not shown. */
  private Timestamp resetAt = new Timestamp(System.nanoTime());

  public VideoView(String id, String name) {
    setAccessibleRole(AccessibleRole.IMAGE_VIEW);
    setAccessibleText(name);
    setId(id);
    getStyleClass().add("video");
    setMinSize(0, 0);
    setPrefSize(320, 180);
    placeholder.setId("no-picture");
    placeholder.setWrapText(true);
    placeholder.visibleProperty().bind(image.imageProperty().isNull());
    getChildren().addAll(placeholder, image);
    Stream.generate(Surface::new).limit(SURFACES).forEach(free::add);
    sceneProperty()
        .flatMap(Scene::windowProperty)
        .flatMap(window -> window instanceof Stage stage ? stage.iconifiedProperty() : null)
        .orElse(false)
        .subscribe(now -> minimised = now);
    worker =
        new PictureWorker(
            id,
            Painter::new,
            failure -> Platform.runLater(() -> reset(UserException.sentenceFor(failure))));
  }

  /** May be called from any thread. */
  public void show(Picture picture) {
    if (!minimised) {
      worker.offer(picture);
    }
  }

  /**
   * The same. {@code onDrawn} runs once this picture is on the screen, and never if a newer one
   * overtakes it.
   */
  public void show(Picture picture, Runnable onDrawn) {
    awaited.put(picture.takenAt().nanos(), onDrawn);
    if (awaited.size() > MAX_AWAITED) {
      awaited.pollFirstEntry();
    }
    show(picture);
  }

  /** Shows these words until the next picture. */
  public void reset(String words) {
    placeholder.setText(words);
    image.setImage(null);
    resetAt = new Timestamp(System.nanoTime());
  }

  public void setMirrored(boolean mirrored) {
    image.setScaleX(mirrored ? -1 : 1);
  }

  /** Whether all of the picture must show, as of a shared screen. */
  public void setWhole(boolean whole) {
    this.whole = whole;
    requestLayout();
  }

  /** By how much a picture is enlarged, to fill a view or else to fit in it. */
  private double zoom(double width, double height, double viewWidth, double viewHeight) {
    double fit = Math.min(viewWidth / width, viewHeight / height);
    double fill = Math.max(viewWidth / width, viewHeight / height);
    return whole || fit < fill * (1 - MAX_CROP) ? fit : fill;
  }

  private void place(PictureSize picture) {
    double zoom = zoom(picture.width(), picture.height(), getWidth(), getHeight());
    // A picture that was scaled to the view may be a pixel or two short, which is not worth scaling
    // again.
    zoom = Math.abs(zoom * screenScale() - 1) < 0.01 ? 1 / screenScale() : zoom;
    if (zoom > 0) {
      double width = Math.min(picture.width(), getWidth() / zoom);
      double height = Math.min(picture.height(), getHeight() / zoom);
      image.setViewport(
          new Rectangle2D(
              Math.floor((picture.width() - width) / 2),
              Math.floor((picture.height() - height) / 2),
              width,
              height));
      image.setFitWidth(width * zoom);
      image.setFitHeight(height * zoom);
    }
  }

  @Override
  protected void layoutChildren() {
    Optional.ofNullable(inUse.peekLast()).ifPresent(shown -> place(shown.size));
    getChildren()
        .forEach(
            child ->
                layoutInArea(child, 0, 0, getWidth(), getHeight(), 0, HPos.CENTER, VPos.CENTER));
    room = new PictureSize((int) (getWidth() * screenScale()), (int) (getHeight() * screenScale()));
  }

  private double screenScale() {
    return getScene() == null || getScene().getWindow() == null
        ? 1
        : getScene().getWindow().getRenderScaleX();
  }

  private void present() {
    Surface surface = ready.getAndSet(null);
    if (surface == null) {
      return;
    }
    if (surface.takenAt.isBefore(resetAt)) {
      free.add(surface);
      return;
    }
    requireNonNull(surface.buffer).updateBuffer(buffer -> null);
    image.setImage(surface.image);
    place(surface.size);
    Optional.ofNullable(awaited.remove(surface.takenAt.nanos())).ifPresent(drawing::afterNextFrame);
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
    /** swscale is quickest on memory that starts at a multiple of this. */
    private static final int ALIGNMENT = 64;

    ByteBuffer memory = ByteBuffer.allocate(0);
    @Nullable PixelBuffer<IntBuffer> buffer;
    @Nullable WritableImage image;
    Timestamp takenAt = Timestamp.ZERO;

    /** Of the picture, which leaves the image's last columns unused. */
    PictureSize size = new PictureSize(0, 0);

    /** The memory for a picture of this size. */
    ByteBuffer resize(PictureSize wanted) {
      if (buffer == null || !size.equals(wanted)) {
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
      return memory.duplicate();
    }
  }

  private final class Painter implements PictureWorker.Job {
    /** Made at the first picture, since loading FFmpeg any sooner would hold the window up. */
    private @Nullable Scaler scaler;

    @Override
    public void process(Picture picture) {
      Surface surface = Optional.ofNullable(ready.getAndSet(null)).orElseGet(free::poll);
      if (surface == null) {
        return; // The window's thread is just changing surfaces, and a newer picture will come.
      }
      try {
        fill(surface, picture);
      } catch (RuntimeException | LinkageError e) {
        free.add(surface);
        throw e;
      }
      ready.set(surface);
      Platform.runLater(VideoView.this::present);
    }

    private void fill(Surface surface, Picture picture) {
      scaler = scaler != null ? scaler : new Scaler();
      PictureSize size = picture.size();
      PictureSize view = room;
      double zoom = zoom(size.width(), size.height(), view.width(), view.height());
      PictureSize drawn = size.scaled(hasGpu ? Math.min(1, zoom) : zoom);
      scaler.toBgra(picture, drawn, surface.resize(drawn));
      surface.takenAt = picture.takenAt();
    }

    @Override
    public void close() {
      if (scaler != null) {
        scaler.close();
      }
    }
  }
}
