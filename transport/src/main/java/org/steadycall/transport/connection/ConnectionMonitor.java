package org.steadycall.transport.connection;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.connection.ice.Route;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.rtp.RtpSession;

/**
 * Follows the route of a connected call: holds its media in an outage, and says when to give up.
 */
final class ConnectionMonitor {
  /** Long enough to change networks or pass through a tunnel, and then nobody is still waiting. */
  private static final TimeDelta RECONNECT_TIMEOUT = seconds(60);

  /** While the peer is away, this end's addresses are looked at and told this often. */
  private static final TimeDelta SEARCH_INTERVAL = seconds(1);

  private final IceAgent ice;
  private final RtpSession session;
  private final CallListener listener;
  private final Connection.Host host;
  private Optional<IceAgent.Path> known;
  private CallListener.@Nullable ConnectionState reach;
  private Timestamp giveUpAt = Timestamp.NEVER;
  private Timestamp searchAt = Timestamp.NEVER;
  private Optional<Route> route = Optional.empty();
  private boolean held;

  ConnectionMonitor(IceAgent ice, RtpSession session, CallListener listener, Connection.Host host) {
    this.ice = ice;
    this.session = session;
    this.listener = listener;
    this.host = host;
    known = ice.path();
  }

  Timestamp nextDeadline() {
    return giveUpAt.orEarlier(searchAt);
  }

  /** Returns why the call is over, if it is. */
  Optional<CloseReason> poll(Timestamp now) {
    Optional<IceAgent.Path> path = ice.path();
    if (path.isEmpty()) {
      return whileAway(now);
    }
    // After a short outage of the same path, what is known of it still holds.
    if (held || !path.equals(known)) {
      session.restart(now);
    }
    known = path;
    held = false;
    giveUpAt = searchAt = Timestamp.NEVER;
    tell(
        ice.isRelayed()
            ? CallListener.ConnectionState.RELAYED
            : CallListener.ConnectionState.DIRECT);
    if (!ice.route().equals(route)) {
      route = ice.route();
      route.map(host::overhead).ifPresent(session::setRouteOverhead);
      route.map(Route::toString).ifPresent(listener::onRoute);
    }
    return session.nobodyReceives()
        ? Optional.of(CloseReason.Failure.NOTHING_DELIVERED)
        : Optional.empty();
  }

  private Optional<CloseReason> whileAway(Timestamp now) {
    if (reach != CallListener.ConnectionState.RECONNECTING) {
      tell(CallListener.ConnectionState.RECONNECTING);
      giveUpAt = now.plus(RECONNECT_TIMEOUT);
      searchAt = now;
    }
    if (now.hasReached(searchAt)) {
      searchAt = now.plus(SEARCH_INTERVAL);
      host.search(now);
    }
    if (!held && !ice.hasConsent(now)) {
      held = true;
      session.hold();
    }
    return now.hasReached(giveUpAt)
        ? Optional.of(CloseReason.Failure.RECONNECTING_TIMED_OUT)
        : Optional.empty();
  }

  private void tell(CallListener.ConnectionState next) {
    if (next != reach) {
      reach = next;
      listener.onConnectionState(next);
    }
  }
}
