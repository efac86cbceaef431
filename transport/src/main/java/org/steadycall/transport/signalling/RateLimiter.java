package org.steadycall.transport.signalling;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.LinkedHashMap;
import java.util.Map;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Limits how often one origin, such as an address, may ring or try a wrong token. */
public final class RateLimiter<O> {
  /** More than a person makes by hand. */
  private static final int MAX_BURST = 20;

  private static final int MAX_ORIGINS = 1024;

  /** When each origin will have all its tries back. The longest unseen comes first. */
  private final Map<O, Timestamp> restoredAt = new LinkedHashMap<>();

  private final TimeDelta refill;

  /** For rings and wrong tokens. */
  public RateLimiter() {
    this(seconds(3));
  }

  /** One try is given back at each {@code refill}. */
  public RateLimiter(TimeDelta refill) {
    this.refill = refill;
  }

  public boolean exhausted(O origin, Timestamp now) {
    return restoredAt.getOrDefault(origin, now).since(now).exceeds(refill.times(MAX_BURST - 1));
  }

  public void spend(O origin, Timestamp now) {
    Timestamp before = restoredAt.remove(origin);
    restoredAt.put(origin, (before == null ? now : before.orLater(now)).plus(refill));
    if (restoredAt.size() > MAX_ORIGINS) {
      restoredAt.remove(restoredAt.keySet().iterator().next());
    }
  }
}
