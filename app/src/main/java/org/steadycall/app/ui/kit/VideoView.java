package org.steadycall.app.ui.kit;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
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
import javafx.scene.layout.Region;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.events.Notice;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Mirror;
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

  /** A view that has had no picture for this long is not waited for. */
  private static final TimeDelta LIVE = millis(50);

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

  private volatile boolean mirrored;

  /** Whether it is in a window that is open and not minimised. */
  private volatile boolean onShow;

  /** The view whose pictures this one's are drawn with, while it has any. */
  private volatile @Nullable VideoView leader;

  private final List<Runnable> companions = new ArrayList<>();
  private volatile Timestamp presentedAt = Threads.now().minus(LIVE);

  /** In device pixels. Until the first layout, the preferred size. */
  private volatile PictureSize room = new PictureSize(320, 180);

  /** A picture taken before this was on its way when the view was reset, and is not shown. */
  private Timestamp resetAt = Threads.now();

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
    // Or each new picture would have the whole window laid out again.
    image.setManaged(false);
    getChildren().addAll(placeholder, image);
    Stream.generate(Surface::new).limit(SURFACES).forEach(free::add);
    sceneProperty()
        .flatMap(Scene::windowProperty)
        .flatMap(
            window ->
                window instanceof Stage stage
                    ? stage.showingProperty().and(stage.iconifiedProperty().not())
                    : null)
        .orElse(false)
        .subscribe(now -> onShow = now);
    worker =
        new PictureWorker(
            id,
            Painter::new,
            failure -> Platform.runLater(() -> reset(Notice.sentenceFor(failure))));
  }

  /** May be called from any thread. */
  public void show(Picture picture) {
    if (onShow) {
      worker.offer(picture);
    }
  }

  /**
   * The same. {@code onDrawn} runs once this picture is on the screen, and never if a newer one
   * overtakes it. While the view is not on show, it runs at once.
   */
  public void show(Picture picture, Runnable onDrawn) {
    if (!onShow) {
      onDrawn.run();
      return;
    }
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
    resetAt = Threads.now();
  }

  public void setMirrored(boolean mirrored) {
    this.mirrored = mirrored;
  }

  /** Has this view's pictures wait for the other's, since each drawing copies the whole window. */
  public void drawWith(VideoView other) {
    leader = other;
    other.addCompanion(this::present);
  }

  /** {@code change} is made whenever a picture is about to be drawn. */
  public void addCompanion(Runnable change) {
    companions.add(change);
  }

  /** Whether a picture was drawn within that time. It may be called from any thread. */
  public boolean hasDrawnWithin(TimeDelta time) {
    return time.exceeds(Threads.now().since(presentedAt));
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
      image.relocate(
          snapPositionX((getWidth() - width * zoom) / 2),
          snapPositionY((getHeight() - height * zoom) / 2));
    }
  }

  @Override
  protected void layoutChildren() {
    Optional.ofNullable(inUse.peekLast()).ifPresent(shown -> place(shown.size()));
    layoutInArea(placeholder, 0, 0, getWidth(), getHeight(), 0, HPos.CENTER, VPos.CENTER);
    room = new PictureSize((int) (getWidth() * screenScale()), (int) (getHeight() * screenScale()));
  }

  private double screenScale() {
    return getScene() == null || getScene().getWindow() == null
        ? 1
        : getScene().getWindow().getRenderScaleX();
  }

  private void draw() {
    present();
    companions.forEach(Runnable::run);
    Renderer.drawNow();
  }

  private void present() {
    Surface surface = ready.getAndSet(null);
    if (surface == null) {
      return;
    }
    if (surface.takenAt().isBefore(resetAt)) {
      free.add(surface);
      return;
    }
    presentedAt = Threads.now();
    image.setImage(surface.publish());
    place(surface.size());
    Optional.ofNullable(awaited.remove(surface.takenAt().nanos()))
        .ifPresent(drawing::afterNextFrame);
    inUse.add(surface);
    if (inUse.size() == SURFACES) {
      free.add(inUse.remove());
    }
  }

  @Override
  public void close() {
    worker.close();
  }

  private final class Painter implements PictureWorker.Job {
    /** Made at the first picture, since loading FFmpeg any sooner would hold the window up. */
    private @Nullable Scaler scaler;

    private final Mirror mirror = new Mirror();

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
      VideoView awaitedView = leader;
      if (awaitedView == null || !awaitedView.hasDrawnWithin(LIVE)) {
        Platform.runLater(VideoView.this::draw);
      }
    }

    private void fill(Surface surface, Picture picture) {
      scaler = scaler != null ? scaler : new Scaler();
      PictureSize size = picture.size();
      PictureSize view = room;
      double zoom = zoom(size.width(), size.height(), view.width(), view.height());
      PictureSize drawn = size.scaled(hasGpu ? Math.min(1, zoom) : zoom);
      // JavaFX's software renderer would take far longer to mirror it.
      try (Picture shown = mirrored ? mirror.of(picture) : picture.share()) {
        surface.fill(shown, drawn, scaler);
      }
    }

    @Override
    public void close() {
      mirror.close();
      if (scaler != null) {
        scaler.close();
      }
    }
  }
}
