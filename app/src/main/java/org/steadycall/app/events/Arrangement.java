package org.steadycall.app.events;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.media.picture.Layout;
import org.steadycall.transport.events.MediaState;

/**
 * Which pictures stand where, in the window, in a recording and in the video that is written out.
 */
public final class Arrangement {
  private Arrangement() {}

  /** {@code chosen} is large if it is there, and otherwise what someone shares. */
  public static Layout<Feed> ofWindow(
      List<Person> people, boolean withSelf, Optional<Feed> chosen) {
    List<Feed> feeds =
        Stream.concat(feedsOf(people), withSelf ? Stream.of(Feed.OWN) : Stream.empty()).toList();
    return of(feeds, people, chosen.filter(feeds::contains).or(() -> shareOf(people)));
  }

  /** What is shared is large, whoever shares it. */
  public static Layout<Feed> ofRecording(List<Person> people, MediaState own) {
    List<Person> seen = connected(people);
    Stream<Feed> ownFeeds =
        Stream.of(Feed.OWN, Feed.OWN_PRESENTER)
            .limit(own.presenter() ? 2 : own.hasPicture() ? 1 : 0);
    return of(
        Stream.concat(feedsOf(seen), ownFeeds).toList(),
        seen,
        own.picture() == MediaState.Picture.SCREEN ? Optional.of(Feed.OWN) : shareOf(seen));
  }

  /** One picture of each of the others. */
  public static Layout<Feed> ofVideoFile(List<Person> people) {
    List<Person> seen = connected(people);
    return of(seen.stream().map(Feed::of).toList(), seen, shareOf(seen));
  }

  /** The feeds of those who send no picture just now. */
  public static Set<Feed> blank(List<Person> people) {
    return people.stream()
        .filter(person -> !person.hasPicture())
        .map(Feed::of)
        .collect(Collectors.toSet());
  }

  private static Layout<Feed> of(List<Feed> feeds, List<Person> people, Optional<Feed> large) {
    boolean isPair =
        people.size() == 1 && feeds.size() <= 2 && feeds.stream().noneMatch(Feed::presenter);
    return new Layout<>(
        isPair ? Layout.Style.CORNER : large.isPresent() ? Layout.Style.STRIP : Layout.Style.GRID,
        Stream.concat(large.stream(), feeds.stream()).distinct().toList());
  }

  private static List<Person> connected(List<Person> people) {
    return people.stream().filter(Person::isConnected).toList();
  }

  private static Stream<Feed> feedsOf(List<Person> people) {
    return people.stream()
        .flatMap(
            person ->
                Stream.of(Feed.of(person), new Feed(person.number(), true))
                    .limit(person.hasPicture() && person.state().presenter() ? 2 : 1));
  }

  private static Optional<Feed> shareOf(List<Person> people) {
    return people.stream()
        .filter(
            person -> person.hasPicture() && person.state().picture() == MediaState.Picture.SCREEN)
        .findFirst()
        .map(Feed::of);
  }
}
