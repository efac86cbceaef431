package org.steadycall.app.call;

import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.io.IOException;
import java.net.InetAddress;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.steadycall.congestion.Parameters;
import org.steadycall.lab.link.Link;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.transport.CallSetup;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.clock.NtpClock;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.events.Shaper;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.invite.Invite;

/**
 * The other side of the demo: a second endpoint on loopback, behind an emulated link. It answers at
 * once and sends no video; what it receives is shown as the remote picture.
 */
final class DemoPeer implements CallListener, AutoCloseable {
  private final Endpoint endpoint;
  private final Call near;

  DemoPeer(Identity identity, InetAddress loopback, Call near) {
    this.endpoint = new Endpoint(identity, Optional.of(loopback));
    this.near = near;
  }

  /** One direction of a clean home uplink. */
  static Shaper newLink() {
    var link = new Link(LinkSpec.link(mbps(2), millis(25)), 1);
    return (payload, onWire, now) -> link.send(onWire, now);
  }

  Invite listen(Executor phone) throws IOException {
    return endpoint.listen(
        0,
        ring -> {
          PeerCall leg =
              ring.accept(new CallSetup(Parameters.defaults(), NtpClock.start(), newLink(), this));
          phone.execute(() -> near.receiveFrom(leg));
        });
  }

  @Override
  public void onFrame(ReceivedFrame frame) {
    near.onFrame(frame);
  }

  // All else is about this side's own stream, or is heard by the near side too.

  @Override
  public void onRinging() {}

  @Override
  public void onConnected(Video video) {}

  @Override
  public void onBudget(VideoBudget budget) {}

  @Override
  public void onKeyframeWanted() {}

  @Override
  public void onStats(SendStats stats) {}

  @Override
  public void onEnded(Ending ending) {}

  @Override
  public void close() {
    endpoint.close();
  }
}
