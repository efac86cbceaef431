package org.steadycall.app.call;

import java.util.Optional;
import java.util.function.Consumer;
import org.steadycall.app.settings.UserException;
import org.steadycall.app.stats.Sample;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureWorker;
import org.steadycall.media.picture.Y4mWriter;

/** The files that a phone was asked to write: the remote video, and the statistics. */
final class Recording implements AutoCloseable {
  private final Optional<PictureWorker> video;
  private Optional<StatsFile> stats;

  Recording(PhoneOptions options, Consumer<Throwable> onFailure) {
    stats = options.statsFile().map(StatsFile::new);
    video =
        options
            .videoOut()
            .map(
                file ->
                    new PictureWorker(
                        "video-out", () -> new Y4mWriter(file, options.size()), onFailure));
  }

  /** May be called from any thread. */
  void add(Picture remote) {
    video.ifPresent(worker -> worker.offer(remote));
  }

  /** Throws once if the file fails, and writes nothing after that. */
  void add(Sample update) {
    try {
      stats.ifPresent(file -> file.write(update));
    } catch (UserException e) {
      stats = Optional.empty();
      throw e;
    }
  }

  @Override
  public void close() {
    video.ifPresent(PictureWorker::close);
    stats.ifPresent(StatsFile::close);
  }
}
