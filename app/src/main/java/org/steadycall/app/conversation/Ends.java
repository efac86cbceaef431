package org.steadycall.app.conversation;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Transfer;
import org.steadycall.text.UserException;

/** The two whom a transfer keeps informed: the other side, and the user. */
record Ends(int person, Line line, Consumer<PhoneEvent> user) {
  /**
   * These are few and short, so there is room for them unless the other side has stopped reading.
   */
  void tell(Note note) {
    var unused = line.send(List.of(note.encode()));
  }

  Transfer show(Transfer transfer) {
    user.accept(new PhoneEvent.Transferred(transfer));
    return transfer;
  }

  void complain(String action, IOException cause) {
    user.accept(new PhoneEvent.Trouble(Notice.quoting(UserException.couldNot(action, cause))));
  }
}
