package org.steadycall.app.phone;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.steadycall.app.events.Arrangement;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Person;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.media.picture.Layout;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.recording.Recorder;
import org.steadycall.transport.events.MediaState;

/**
 * Works out the largest size at which each person is shown: in the window, in a recording, or in
 * the video that is written.
 */
final class Viewers {
  private final Optional<PictureSize> videoFile;
  private List<Person> people = List.of();
  private MediaState own = MediaState.USUAL;
  private Map<Integer, PictureSize> inWindow = Map.of();

  /**
   * A run with no window counts as writing its video, so that a trial is the same with the file as
   * without.
   */
  Viewers(PhoneOptions options) {
    videoFile =
        Optional.of(options.outputs().videoSize())
            .filter(
                any ->
                    options.outputs().video().isPresent()
                        || options.user().mode() != LocalUser.Mode.WINDOW);
  }

  void setPeople(List<Person> people) {
    this.people = people;
  }

  void setOwn(MediaState own) {
    this.own = own;
  }

  void setWindow(Map<Integer, PictureSize> tiles) {
    inWindow = tiles;
  }

  /** Someone who is the only other is left out, since full screen is then one key away. */
  Map<Integer, PictureSize> tiles() {
    var largest = new HashMap<Integer, PictureSize>();
    if (people.stream().filter(Person::isConnected).count() > 1) {
      largest.putAll(inWindow);
      videoFile.ifPresent(size -> widen(largest, Arrangement.ofVideoFile(people), size));
      if (own.recording()) {
        widen(largest, Arrangement.ofRecording(people, own), Recorder.SIZE);
      }
    }
    return largest;
  }

  private static void widen(
      Map<Integer, PictureSize> largest, Layout<Feed> layout, PictureSize room) {
    layout
        .placesIn(room)
        .forEach(
            (feed, place) -> {
              if (!feed.presenter()) {
                largest.merge(
                    feed.person(),
                    place.size(),
                    BinaryOperator.maxBy(Comparator.comparingInt(PictureSize::pixels)));
              }
            });
  }
}
