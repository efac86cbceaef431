package org.steadycall.transport.signalling;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Limits how often one address may ring, or try a wrong token. */
final class Tries {
  /** More than a person makes by hand. */
  private static final int MOST = 20;

  /** One try is given back this often. */
  private static final TimeDelta REFILL = seconds(3);

  private static final int MOST_ADDRESSES = 1024;

  /** When each address will have all its tries back. The longest unseen comes first. */
  private final Map<InetAddress, Timestamp> restoredAt = new LinkedHashMap<>();

  boolean exhausted(InetAddress address, Timestamp now) {
    return restoredAt.getOrDefault(address, now).since(now).exceeds(REFILL.times(MOST - 1));
  }

  void spend(InetAddress address, Timestamp now) {
    Timestamp before = restoredAt.remove(address);
    restoredAt.put(address, (before == null ? now : before.orLater(now)).plus(REFILL));
    if (restoredAt.size() > MOST_ADDRESSES) {
      restoredAt.remove(restoredAt.keySet().iterator().next());
    }
  }
}
