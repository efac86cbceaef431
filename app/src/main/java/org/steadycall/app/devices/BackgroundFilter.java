package org.steadycall.app.devices;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.settings.Background;
import org.steadycall.media.MediaException;
import org.steadycall.media.Playhead;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.Backdrop;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/**
 * Puts the chosen background behind one camera's pictures, on that camera's thread. When it cannot,
 * it throws, and no picture goes on.
 */
final class BackgroundFilter implements AutoCloseable {
  private final Hardware hardware;
  private Optional<Background> inUse = Optional.empty();
  private @Nullable Backdrop backdrop;

  BackgroundFilter(Hardware hardware) {
    this.hardware = hardware;
  }

  /** Returns a picture for the caller to close. */
  Picture apply(Optional<Background> wanted, Picture picture) {
    if (!wanted.equals(inUse)) {
      close();
      inUse = wanted;
    }
    if (wanted.isEmpty()) {
      return picture.share();
    }
    try {
      backdrop = backdrop != null ? backdrop : open(wanted.get());
      return backdrop.behind(picture);
    } catch (MediaException | LinkageError e) {
      String cause =
          e instanceof MediaException ? e.getMessage() : "TensorFlow Lite could not be loaded.";
      throw new MediaException(
          "Your background could not be hidden, so no picture of you is sent. " + cause, e);
    }
  }

  private Backdrop open(Background background) {
    Optional<Picture> image = background.image().map(this::firstPictureIn);
    try {
      return new Backdrop(image);
    } finally {
      image.ifPresent(Picture::close);
    }
  }

  private Picture firstPictureIn(Path file) {
    var first = new AtomicReference<@Nullable Picture>();
    if (Files.isRegularFile(file)) {
      hardware.film(
          new Source.VideoFile(file),
          new Demand(new PictureSize(1920, 1080), () -> false),
          new Playhead(),
          () -> first.get() != null,
          picture -> first.updateAndGet(earlier -> earlier != null ? earlier : picture.share()));
    }
    return Optional.ofNullable(first.get())
        .orElseThrow(() -> new MediaException("There is no image at " + file + "."));
  }

  @Override
  public void close() {
    if (backdrop != null) {
      backdrop.close();
      backdrop = null;
    }
  }
}
