package org.steadycall.transport.connection.stun;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** A request to a server that is repeated until it is answered, and after a rest is made anew. */
public final class StunTransaction {
  private final TimeDelta firstRetry;
  private final TimeDelta maxRetry;
  private final RandomGenerator random;
  private Stun.@Nullable Transaction unanswered;
  private Timestamp dueAt;
  private TimeDelta retry;

  /** The wait for an answer doubles from the first to the longest. */
  public StunTransaction(
      TimeDelta firstRetry, TimeDelta maxRetry, RandomGenerator random, Timestamp now) {
    this.firstRetry = this.retry = firstRetry;
    this.maxRetry = maxRetry;
    this.random = random;
    this.dueAt = now;
  }

  /** Over UDP. RFC 8489 starts at 500 ms, but the first picture is waiting. */
  public static StunTransaction overUdp(RandomGenerator random, Timestamp now) {
    return new StunTransaction(millis(200), seconds(2), random, now);
  }

  public Timestamp dueAt() {
    return dueAt;
  }

  public boolean isUnanswered() {
    return unanswered != null;
  }

  /** The transaction of the request to send, if one is due. */
  public Optional<Stun.Transaction> poll(Timestamp now) {
    if (now.isBefore(dueAt)) {
      return Optional.empty();
    }
    if (unanswered == null) {
      unanswered = Stun.Transaction.random(random);
    }
    dueAt = now.plus(retry);
    retry = retry.times(2).atMost(maxRetry);
    return Optional.of(unanswered);
  }

  public boolean isAnsweredBy(Stun response) {
    return response.transaction().equals(unanswered);
  }

  public void restUntil(Timestamp time) {
    unanswered = null;
    dueAt = time;
    retry = firstRetry;
  }

  /** Makes it due at once. */
  public void hurry(Timestamp now) {
    dueAt = now;
  }
}
