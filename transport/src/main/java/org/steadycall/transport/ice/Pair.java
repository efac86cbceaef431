package org.steadycall.transport.ice;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.stun.Stun;

/** The checks toward one remote address. With one socket, the system picks the local side. */
final class Pair {
  /** Doubles with each unanswered check. Short, since a lost first check delays the picture. */
  private static final TimeDelta FIRST_RETRY = millis(100);

  private static final TimeDelta LONGEST_RETRY = seconds(1);

  /** Responses to this many past checks are still known, which covers a slow path. */
  private static final int REMEMBERED = 8;

  record Check(Stun.Transaction transaction, boolean nominates, boolean controlling) {}

  final Candidate remote;
  boolean valid;
  boolean nominated;
  Timestamp checkAt;
  private TimeDelta retry = FIRST_RETRY;
  private final Deque<Check> pending = new ArrayDeque<>();

  Pair(Candidate remote, Timestamp now) {
    this.remote = remote;
    this.checkAt = now;
  }

  void onSent(Check check, Timestamp now) {
    pending.add(check);
    if (pending.size() > REMEMBERED) {
      pending.remove();
    }
    checkAt = now.plus(retry);
    retry = retry.times(2).atMost(LONGEST_RETRY);
  }

  /** The check that a response answers. Each is answered once. */
  Optional<Check> claim(Stun.Transaction transaction) {
    Optional<Check> check =
        pending.stream().filter(sent -> sent.transaction().equals(transaction)).findFirst();
    check.ifPresent(pending::remove);
    return check;
  }

  /** Checks again at once, and retries as quickly as at first. */
  void trigger(Timestamp now) {
    checkAt = now;
    retry = FIRST_RETRY;
  }
}
