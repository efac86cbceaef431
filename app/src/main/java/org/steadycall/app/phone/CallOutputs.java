package org.steadycall.app.phone;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.events.Arrangement;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Person;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.stats.Sample;
import org.steadycall.media.picture.Mosaic;
import org.steadycall.media.picture.Mosaic.Painter;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.picture.PictureWorker;
import org.steadycall.media.picture.Y4mWriter;
import org.steadycall.text.UserException;

/**
 * The files that a phone was asked to write: the others' video, and the statistics. Each is opened
 * when there is something to write, but for a pipe, whose reader would wait for ever.
 */
final class CallOutputs implements AutoCloseable {
  private final PictureSize size;
  private final Consumer<Throwable> onFailure;
  private volatile Optional<OutputFile> videoFile;
  private Optional<OutputFile> statsFile;
  private final Mosaic<Feed> grid = new Mosaic<>();
  private @Nullable PictureWorker video;
  private @Nullable StatsFile stats;

  CallOutputs(
      PhoneOptions.Outputs options,
      Consumer<OutputFile.SetAside> notices,
      Consumer<Throwable> onFailure) {
    this.onFailure = onFailure;
    size = options.videoSize();
    videoFile = options.video().map(path -> new OutputFile(path, notices));
    statsFile = options.stats().map(path -> new OutputFile(path, notices));
    statsFile.filter(OutputFile::isStream).ifPresent(this::statsIn);
    videoFile.filter(OutputFile::isStream).ifPresent(this::videoIn);
  }

  void setPeople(List<Person> people) {
    videoFile.ifPresent(
        any -> grid.arrange(Arrangement.ofVideoFile(people), Arrangement.blank(people)));
  }

  /** May be called from any thread. Nothing is written after a failure. */
  void add(Feed feed, Picture remote) {
    videoFile
        .filter(any -> !feed.presenter())
        .ifPresent(
            file -> {
              grid.show(feed, remote);
              videoIn(file).offer(remote);
            });
  }

  /** Throws once if the file fails, and writes nothing after that. */
  void add(Sample update) {
    try {
      statsFile.ifPresent(file -> statsIn(file).write(update));
    } catch (UserException e) {
      statsFile = Optional.empty();
      throw e;
    }
  }

  private StatsFile statsIn(OutputFile file) {
    stats = stats != null ? stats : new StatsFile(file);
    return stats;
  }

  private synchronized PictureWorker videoIn(OutputFile file) {
    if (video == null) {
      video =
          new PictureWorker(
              "video-out",
              () -> new GridWriter(new Y4mWriter(file.claim(), size)),
              failure -> {
                videoFile = Optional.empty();
                onFailure.accept(failure);
              });
    }
    return video;
  }

  @Override
  public synchronized void close() {
    grid.clear();
    videoFile = Optional.empty();
    if (video != null) {
      video.close();
    }
    if (stats != null) {
      stats.close();
    }
  }

  /** Writes one person's picture as it is, and the whole grid at each picture of a group. */
  private final class GridWriter implements PictureWorker.Job {
    private final Y4mWriter writer;
    private @Nullable Painter painter;

    GridWriter(Y4mWriter writer) {
      this.writer = writer;
    }

    @Override
    public void process(Picture picture) {
      if (grid.tiles() <= 1) {
        writer.process(picture);
        return;
      }
      painter = painter != null ? painter : new Painter(grid, size.scaled(1));
      try (Picture whole = painter.paint().picture()) {
        writer.process(whole);
      }
    }

    @Override
    public void close() {
      if (painter != null) {
        painter.close();
      }
      writer.close();
    }
  }
}
