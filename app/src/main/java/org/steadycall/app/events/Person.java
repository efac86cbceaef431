package org.steadycall.app.events;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Optional;
import org.steadycall.transport.events.MediaState;

/**
 * Someone else in the call, as they stand just now.
 *
 * @param number from 1, and theirs for as long as they stay
 * @param name the user's name for them, or else their own claim
 * @param label what they are called in this call, which nobody else in it is
 * @param safetyCode empty until it has been worked out
 * @param doubt a reason to doubt who they are
 * @param held whether no picture or sound goes either way, until the user has heeded that
 * @param route the addresses that the media goes by
 */
@RecordBuilder
public record Person(
    int number,
    Optional<String> name,
    String label,
    Presence presence,
    MediaState state,
    boolean speaking,
    String safetyCode,
    Optional<Notice> doubt,
    boolean held,
    String route)
    implements PersonBuilder.With {
  /** The number that stands for the user. */
  public static final int SELF = 0;

  /** How this end stands with them. */
  public enum Presence {
    JOINING,
    DIRECT,
    RELAYED,
    RECONNECTING,
    /** They are in the call with the others, and no connection with them could be made. */
    UNREACHABLE,
    /** They are in the call with the others, and the user has blocked them or turned them down. */
    REFUSED
  }

  public static Person joining(int number, Optional<String> name) {
    return new Person(
        number,
        name,
        name.orElse("Guest"),
        Presence.JOINING,
        MediaState.USUAL,
        false,
        "",
        Optional.empty(),
        false,
        "");
  }

  public static Optional<Person> withNumber(int number, List<Person> among) {
    return among.stream().filter(person -> person.number == number).findFirst();
  }

  public boolean isConnected() {
    return presence == Presence.DIRECT
        || presence == Presence.RELAYED
        || presence == Presence.RECONNECTING;
  }

  public boolean hasPicture() {
    return isConnected() && !held && state.hasPicture();
  }
}
