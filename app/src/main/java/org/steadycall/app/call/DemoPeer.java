package org.steadycall.app.call;

import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.io.IOException;
import java.net.InetAddress;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.Link;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.transport.CallSetup;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.clock.NtpClock;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.EndState;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.ReceivedVoice;
import org.steadycall.transport.events.Shaper;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.invite.Invite;

/**
 * The other side of the demo: a second endpoint on loopback, behind an emulated link. It answers at
 * once and sends nothing; what it receives is shown and played as the other side's.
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

  @Override
  public void onVoice(ReceivedVoice voice) {
    near.onVoice(voice);
  }

  @Override
  public void onLipSync(TimeDelta videoLessVoice) {
    near.onLipSync(videoLessVoice);
  }

  @Override
  public void onPeerState(EndState state) {
    near.onPeerState(state);
  }

  @Override
  public void close() {
    endpoint.close();
  }
}
