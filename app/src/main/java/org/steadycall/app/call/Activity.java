package org.steadycall.app.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.steadycall.transport.IncomingCall;

/** What a {@link Phone} is doing. A call's state owns all that must end with it. */
sealed interface Activity {
  record Idle() implements Activity {}

  /**
   * From dialling or accepting until the call has ended.
   *
   * @param resources the steps that release its timers, and the far end of a test call
   * @param successor the same person's own call, which is accepted when this one ends
   * @param last whether the phone closes when it ends
   */
  record InCall(
      Call call,
      Trust trust,
      List<Runnable> resources,
      Optional<IncomingCall> successor,
      boolean last)
      implements Activity {
    InCall(Call call, Trust trust) {
      this(call, trust, new ArrayList<>(), Optional.empty(), false);
    }

    InCall asLast() {
      return new InCall(call, trust, resources, successor, true);
    }

    InCall withSuccessor(Optional<IncomingCall> ring) {
      return new InCall(call, trust, resources, ring, last);
    }
  }

  record Closed() implements Activity {}
}
