package org.steadycall.app.group;

import java.util.List;
import java.util.Optional;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.events.Signal;

/** A message on the group's data channel. */
public sealed interface GroupMessage {
  /** The sender's own id and limit, and those whom it is connected with just now. */
  record Roster(long id, int most, List<Member> others) implements GroupMessage {}

  /**
   * A signal on its way between two members.
   *
   * @param arrived whether {@code member} is the one who sent it, and not the one to pass it on to
   * @param attempt tells one try at connecting from an earlier one
   */
  record Relayed(boolean arrived, long member, int attempt, Signal signal)
      implements GroupMessage {}

  /** The size at which the sender shows our picture; empty if that has its whole view. */
  record Tile(Optional<PictureSize> size) implements GroupMessage {}
}
