package org.steadycall.app.phone;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.steadycall.app.call.Call;
import org.steadycall.transport.IncomingCall;

/** What a {@link Phone} is doing. A call's state owns all that must end with it. */
sealed interface Activity {
  record Idle() implements Activity {}

  /**
   * A call that is accepted when the present one ends.
   *
   * @param continues whether it is the same person's, so that to the user the two are one
   */
  record Successor(IncomingCall ring, boolean continues) {}

  /**
   * From dialling or accepting until the call has ended.
   *
   * @param test whether the other side is this machine
   * @param resources the steps that release its timers, and the far end of a test call
   * @param last whether the phone closes when it ends
   */
  record InCall(
      CallWiring wiring,
      boolean test,
      List<Runnable> resources,
      Optional<Successor> successor,
      boolean last)
      implements Activity {
    InCall(CallWiring wiring, boolean test) {
      this(wiring, test, new ArrayList<>(), Optional.empty(), false);
    }

    Call call() {
      return wiring.call();
    }

    /** Whether it is already settled what follows this call. */
    boolean isSpokenFor() {
      return last || successor.isPresent();
    }

    InCall asLast() {
      return new InCall(wiring, test, resources, successor, true);
    }

    InCall withSuccessor(Optional<Successor> next) {
      return new InCall(wiring, test, resources, next, last);
    }
  }

  record Closed() implements Activity {}
}
