package org.steadycall.app.events;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.steadycall.text.Words;
import org.steadycall.transport.events.MediaState;

/** What a user is told of how a call stands, in the same words in a window and a terminal. */
public final class StatusWords {
  public static final String VIDEO_PAUSED =
      "Your connection has room only for your voice, so your video is paused. It will come back by itself.";

  /** A browser shows its warning before our page, so only the one who invites can explain it. */
  public static final String BROWSER_WARNING =
      "The link also opens in a browser, which first warns that the connection is not private, because this computer signs its own certificate. Tell your guest to choose Advanced, and then to go on.";

  private StatusWords() {}

  public static String ofRestored(PhoneEvent.Part part) {
    return switch (part) {
      case LINK -> "Your link works again.";
      case CONTACTS -> "Your contacts can be read again.";
      case CAMERA, MICROPHONE, SPEAKER ->
          "The " + part.name().toLowerCase(Locale.ROOT) + " works again.";
    };
  }

  /** In a call of two, the other person needs no name. */
  public static String subject(Person person, List<Person> among) {
    return among.size() > 1 ? person.label() : "The other side";
  }

  /** Why someone has no picture. Empty if they have one. */
  public static Optional<String> whyUnseen(Person person, List<Person> among) {
    return person.isConnected()
        ? ofPicture(person.state(), subject(person, among))
            .filter(any -> !person.state().hasPicture())
        : ofPresence(person);
  }

  /** Empty if there is nothing to say of it. */
  public static Optional<String> ofPicture(MediaState peer, String subject) {
    return Optional.ofNullable(
        switch (peer.picture()) {
          case CAMERA -> null;
          case SCREEN -> subject + " is sharing a screen.";
          case OFF -> subject + "'s camera is off.";
          case PAUSED -> subject + "'s connection is too slow for video. Voice goes on.";
        });
  }

  /** Empty for someone who is connected. */
  public static Optional<String> ofPresence(Person person) {
    return Optional.ofNullable(
        switch (person.presence()) {
          case JOINING -> person.label() + " is joining the call.";
          case UNREACHABLE ->
              person.label()
                  + " is in the call, but the two of you could not be connected, so you cannot see or hear each other.";
          case REFUSED ->
              person.label()
                  + " is in the call with the others. You have shut them out, so they cannot see or hear you.";
          case DIRECT, RELAYED, RECONNECTING -> null;
        });
  }

  /** Empty while nobody else records. */
  public static Optional<String> ofRecorders(List<Person> people) {
    List<String> names =
        people.stream()
            .filter(person -> person.state().recording())
            .map(person -> subject(person, people))
            .toList();
    return Optional.of(names)
        .filter(any -> !names.isEmpty())
        .map(
            any ->
                Words.list(names) + (names.size() > 1 ? " are" : " is") + " recording this call");
  }
}
