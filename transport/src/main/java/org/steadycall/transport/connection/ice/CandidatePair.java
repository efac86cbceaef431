package org.steadycall.transport.connection.ice;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.stun.Stun;

/** The checks on one route. */
final class CandidatePair {
  /** Doubles with each unanswered check. Short, since a lost first check delays the picture. */
  private static final TimeDelta FIRST_RETRY = millis(100);

  private static final TimeDelta MAX_RETRY = millis(500);

  /** The route in use is tried more often, since its return is what ends most outages. */
  private static final TimeDelta MAX_RETRY_IN_USE = millis(250);

  /** How long a route is tried while another works: about five seconds. */
  private static final int TRIES = 12;

  /** Responses to this many past checks are still known, which covers a slow path. */
  private static final int REMEMBERED = 16;

  record Check(Stun.Transaction transaction, boolean nominates, boolean controlling) {}

  final Route route;
  Candidate remote;
  boolean valid;
  boolean nominated;

  /** Whether the peer has checked it, which it does only with the call's credentials. */
  boolean checkedByPeer;

  /** Our address as the peer last saw it. */
  @Nullable InetSocketAddress seenAs;

  Timestamp checkAt;
  Timestamp heardAt;

  /** When the first check went out that has had no answer since. */
  Timestamp askedAt = Timestamp.NEVER;

  private final long ownDetour;
  private final Deque<Check> pending = new ArrayDeque<>();
  private TimeDelta retry = FIRST_RETRY;
  private int triesLeft = TRIES;

  CandidatePair(Route route, long ownDetour, Candidate remote, Timestamp now) {
    this.route = route;
    this.ownDetour = ownDetour;
    this.remote = remote;
    this.checkAt = this.heardAt = now;
  }

  boolean isShorterThan(CandidatePair other) {
    return ownDetour + remote.detour() < other.ownDetour + other.remote.detour();
  }

  /**
   * With one socket, our own side of two pairs differs only by a relay, so this is the order of RFC
   * 8445's priorities.
   */
  boolean outranks(CandidatePair other) {
    return isShorterThan(other)
        || (!other.isShorterThan(this) && remote.priority() > other.remote.priority());
  }

  boolean hasTriesLeft() {
    return triesLeft > 0;
  }

  boolean isWaiting() {
    return askedAt.isBefore(Timestamp.NEVER);
  }

  void onSent(Check check, boolean inUse, Timestamp now) {
    pending.add(check);
    if (pending.size() > REMEMBERED) {
      pending.remove();
    }
    triesLeft = Math.max(0, triesLeft - 1);
    askedAt = askedAt.orEarlier(now);
    checkAt = now.plus(retry);
    retry = retry.times(2).atMost(inUse ? MAX_RETRY_IN_USE : MAX_RETRY);
  }

  /** The check that a response answers. Each is answered once. */
  Optional<Check> claim(Stun.Transaction transaction) {
    Optional<Check> check =
        pending.stream().filter(sent -> sent.transaction().equals(transaction)).findFirst();
    check.ifPresent(pending::remove);
    return check;
  }

  void onSuccess(InetSocketAddress mapped, Timestamp next, Timestamp now) {
    valid = true;
    seenAs = mapped;
    heardAt = now;
    askedAt = Timestamp.NEVER;
    checkAt = next;
    retry = MAX_RETRY_IN_USE;
  }

  /** Checks again at once, and retries as quickly as at first. */
  void trigger(Timestamp now) {
    checkAt = now;
    retry = FIRST_RETRY;
    triesLeft = TRIES;
  }
}
