package org.steadycall.app.call;

import java.util.ArrayList;
import java.util.List;

/** What a {@link Phone} is doing. A call's state owns all that must end with it. */
sealed interface Activity {
  record Idle() implements Activity {}

  /**
   * From dialling or accepting until the call has ended.
   *
   * @param resources the steps that release its timers, and the far end of a test call
   * @param last whether the phone closes when it ends
   */
  record InCall(Call call, List<Runnable> resources, boolean last) implements Activity {
    InCall(Call call) {
      this(call, new ArrayList<>(), false);
    }

    InCall asLast() {
      return new InCall(call, resources, true);
    }
  }

  record Closed() implements Activity {}
}
