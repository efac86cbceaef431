package org.steadycall.app.phone;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.steadycall.app.call.Participant;
import org.steadycall.transport.IncomingCall;

/** What a {@link Phone} is doing. A call's state owns all that must end with it. */
sealed interface Activity {
  record Idle() implements Activity {}

  /**
   * From dialling or accepting until the call has ended.
   *
   * @param test whether the other side is this machine
   * @param resources the steps that release its timers, and the far end of a test call
   * @param successor a call that is accepted when this one ends: the same person's own, or any that
   *     interrupts a test call
   * @param last whether the phone closes when it ends
   */
  record InCall(
      Participant other,
      boolean test,
      List<Runnable> resources,
      Optional<IncomingCall> successor,
      boolean last)
      implements Activity {
    InCall(Participant other, boolean test) {
      this(other, test, new ArrayList<>(), Optional.empty(), false);
    }

    InCall asLast() {
      return new InCall(other, test, resources, successor, true);
    }

    InCall withSuccessor(Optional<IncomingCall> ring) {
      return new InCall(other, test, resources, ring, last);
    }
  }

  record Closed() implements Activity {}
}
