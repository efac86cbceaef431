package org.steadycall.app.call;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;

/** The changes of settings that one peer's statistics have not yet told of. */
final class UntoldChanges {
  /** Changes that are closer than this were made together. */
  private static final TimeDelta TOGETHER = millis(50);

  private final Deque<Change> untold = new ArrayDeque<>();

  /** While a slider is dragged, each value takes the place of one that has not been taken. */
  void add(Change change) {
    Change last = untold.peekLast();
    if (last != null
        && (last.values().keySet().equals(change.values().keySet())
            || TOGETHER.exceeds(change.at().since(last.at())))) {
      last.values().putAll(change.values());
    } else {
      untold.add(new Change(new LinkedHashMap<>(change.values()), change.at()));
    }
  }

  /** The oldest. */
  Optional<Change> take() {
    return Optional.ofNullable(untold.poll()).filter(change -> !change.values().isEmpty());
  }
}
