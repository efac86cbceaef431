package org.steadycall.transport.connection;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.ice.Route;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;
import org.steadycall.transport.signalling.sdp.LocalDescription;
import org.steadycall.transport.signalling.sdp.NegotiatedSession;
import org.steadycall.transport.signalling.sdp.RemoteDescription;
import org.steadycall.transport.signalling.sdp.Samples;
import org.steadycall.transport.signalling.sdp.TransportDescription;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/** Two whole connections in virtual time: ICE, DTLS, SRTP, and a keyframe ten times a second. */
final class VirtualConnection implements AutoCloseable {
  private record Flight(Timestamp at, byte[] data, InetSocketAddress from, InetSocketAddress to) {}

  final End caller = new End(1);
  final End callee = new End(2);
  double loss;
  TimeDelta jitter = TimeDelta.ZERO;

  private final Random random;
  private final Queue<Flight> flights = new PriorityQueue<>(Comparator.comparing(Flight::at));
  private Timestamp now = Timestamp.ZERO.plus(seconds(4_000_000_000.0));

  VirtualConnection(long seed) throws Exception {
    random = new Random(seed);
    TransportDescription offerer =
        Samples.party(caller.identity.fingerprint(), random, caller.address);
    TransportDescription answerer =
        Samples.party(callee.identity.fingerprint(), random, callee.address);
    LocalSsrcs offered = LocalSsrcs.random(random);
    RemoteDescription offer = RemoteDescription.parse(LocalDescription.offer(offerer, offered));
    NegotiatedSession accepted = offer.asOffer(LocalSsrcs.random(random));
    callee.start(answerer, accepted);
    caller.start(
        offerer,
        RemoteDescription.parse(LocalDescription.answer(offer, answerer, accepted))
            .asAnswer(offered));
  }

  void run(double seconds) throws MalformedException {
    runUntil(seconds, () -> false);
  }

  /** Returns the seconds until both ends have had a new frame; infinity if 20 are too few. */
  double secondsToVideo() throws MalformedException {
    caller.frames = callee.frames = 0;
    return runUntil(20, () -> caller.frames > 0 && callee.frames > 0);
  }

  private double runUntil(double seconds, BooleanSupplier done) throws MalformedException {
    for (int tick = 0; tick < seconds * 1000; tick++) {
      now = now.plus(millis(1));
      for (; !flights.isEmpty() && now.hasReached(flights.element().at()); flights.remove()) {
        caller.receive(flights.element());
        callee.receive(flights.element());
      }
      caller.tick(tick % 100 == 0);
      callee.tick(tick % 100 == 0);
      if (done.getAsBoolean()) {
        return tick / 1000.0;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void close() {
    caller.connection.close();
    callee.connection.close();
  }

  /** Its address is only a name here: nothing is sent. */
  final class End implements Connection.Host, CallListener {
    InetSocketAddress address;
    ConnectionState reach;
    CloseReason closeReason;
    int mediaSent;
    DataRate sent;
    Overhead.OfRoute overhead = Overhead.OfRoute.IPV4;

    private final Identity identity = Identity.generate();
    private Connection connection;
    private int frames;

    End(int port) {
      address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    private void start(TransportDescription self, NegotiatedSession agreed) {
      var setup = agreed.connection(self.ice(), identity, false, random);
      connection = new Connection(setup, Parameters.defaults(), this, this, now);
    }

    private void receive(Flight flight) throws MalformedException {
      if (closeReason == null && flight.to().equals(address)) {
        connection.receive(flight.data(), Route.direct(flight.from()), now);
        connection.poll(now);
      }
    }

    private void tick(boolean films) {
      if (closeReason == null && (films || now.hasReached(connection.nextDeadline()))) {
        connection
            .session()
            .filter(session -> films)
            .ifPresent(session -> session.send(Samples.keyframe(800), true, now, now));
        connection.poll(now);
      }
    }

    @Override
    public void send(byte[] datagram, Route route) {
      mediaSent += datagram[0] < 0 && !RtcpFormat.isRtcp(datagram) ? 1 : 0;
      if (random.nextDouble() >= loss) {
        Timestamp at = now.plus(millis(25)).plus(jitter.times(random.nextDouble()));
        flights.add(new Flight(at, datagram, address, route.remote()));
      }
    }

    @Override
    public Overhead.OfRoute overhead(Route route) {
      return overhead;
    }

    @Override
    public void onStats(SendStats stats) {
      sent = stats.sent();
    }

    @Override
    public void search(Timestamp now) {}

    @Override
    public void onUnreachable() {
      closeReason = new CloseReason.NoRoute(Optional.empty(), false);
    }

    @Override
    public void end(CloseReason closeReason) {
      this.closeReason = closeReason;
    }

    @Override
    public void onConnectionState(ConnectionState reach) {
      this.reach = reach;
    }

    @Override
    public void onFrame(ReceivedFrame frame) {
      frames++;
    }
  }
}
