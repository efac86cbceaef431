package org.steadycall.app.devices;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.steadycall.app.events.Arrangement;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.files.OutputFile;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Mosaic;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.recording.Recorder;
import org.steadycall.text.UserException;
import org.steadycall.transport.events.MediaState;

/** The recording of the call, while there is one. Use it on the phone's thread only. */
final class RecorderSlot {
  /** Time for the last second to be written, as the program ends. */
  private static final TimeDelta FINISH_TIMEOUT = seconds(3);

  private final Executor phone;
  private final Consumer<PhoneEvent> events;
  private final Runnable onChanged;
  private volatile Optional<Recorder> current = Optional.empty();
  private final Mosaic<Feed> pictures = new Mosaic<>();
  private Optional<Recorder> last = Optional.empty();
  private int started;

  RecorderSlot(Executor phone, Consumer<PhoneEvent> events, Runnable onChanged) {
    this.phone = phone;
    this.events = events;
    this.onChanged = onChanged;
  }

  /** For any thread. */
  Optional<Recorder> recorder() {
    return current;
  }

  /** The picture is lent. For any thread. */
  void show(Feed feed, Picture picture) {
    pictures.show(feed, picture);
  }

  void arrange(List<Person> people, MediaState own) {
    current.ifPresent(
        any -> pictures.arrange(Arrangement.ofRecording(people, own), Arrangement.blank(people)));
  }

  void start(Path file) {
    stop();
    try {
      new OutputFile(
              file, earlier -> events.accept(new PhoneEvent.Remark(new Notice.SetAside(earlier))))
          .claim();
    } catch (UserException e) {
      events.accept(new PhoneEvent.Trouble(Notice.of(e)));
      return;
    }
    int number = ++started;
    var recorder =
        new Recorder(
            file,
            pictures,
            failure -> {
              events.accept(
                  failure
                      .<PhoneEvent>map(cause -> new PhoneEvent.Trouble(Notice.of(cause)))
                      .orElse(new PhoneEvent.Saved(file)));
              phone.execute(
                  () -> {
                    if (number == started && current.isPresent()) {
                      stop();
                      onChanged.run();
                    }
                  });
            });
    current = last = Optional.of(recorder);
  }

  void stop() {
    current.ifPresent(Recorder::stop);
    current = Optional.empty();
    pictures.clear();
  }

  void close() {
    stop();
    last.ifPresent(recorder -> recorder.awaitEnd(Threads.now().plus(FINISH_TIMEOUT)));
  }
}
