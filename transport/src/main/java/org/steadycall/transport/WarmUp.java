package org.steadycall.transport;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.net.InetAddress;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.Connection;
import org.steadycall.transport.connection.ice.Candidate;
import org.steadycall.transport.connection.ice.Credentials;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.connection.ice.Route;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.signalling.sdp.LocalDescription;
import org.steadycall.transport.signalling.sdp.NegotiatedSession;
import org.steadycall.transport.signalling.sdp.RemoteDescription;
import org.steadycall.transport.signalling.sdp.TransportDescription;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/**
 * A short call in memory and in virtual time, from its offer on, which has Java load and compile
 * all that a call runs. Doing that in a real call holds the first picture up, and stalls the voice.
 */
final class WarmUp {
  private static final TimeDelta STEP = millis(20);

  /** Enough for what runs once a frame to be compiled. */
  private static final int STEPS = 500;

  /** Enough for what runs once a packet. */
  private static final int STEPS_IN_A_HURRY = 100;

  private static final int FRAME_BYTES = 2000;
  private static final byte[] KEYFRAME = {0, 0, 1, 0x67, 1, 0, 0, 1, 0x68, 1, 0, 0, 1, 0x65};
  private static final byte[] FRAME = {0, 0, 1, 0x41};

  /** Any time in this century will do, as the NTP format needs one. */
  private static final Timestamp START = Timestamp.ZERO.plus(seconds(4e9));

  private WarmUp() {}

  /** Returns how many frames arrived. */
  static int run(Identity identity, BooleanSupplier hurry) {
    try (var caller = new End(identity, 1);
        var callee = new End(identity, 2)) {
      RemoteDescription offer =
          RemoteDescription.parse(LocalDescription.offer(caller.description, caller.ssrcs));
      NegotiatedSession agreed = offer.asOffer(callee.ssrcs);
      Connection answering = callee.connect(agreed);
      Connection calling =
          caller.connect(
              RemoteDescription.parse(LocalDescription.answer(offer, callee.description, agreed))
                  .asAnswer(caller.ssrcs));
      for (int step = 0; step < (hurry.getAsBoolean() ? STEPS_IN_A_HURRY : STEPS); step++) {
        Timestamp now = START.plus(STEP.times(step));
        caller.deliverTo(answering, now);
        callee.deliverTo(calling, now);
        caller.talk(calling, now);
        callee.talk(answering, now);
      }
      return caller.frames + callee.frames;
    } catch (MalformedException | RemoteDescription.NoMediaException e) {
      throw new IllegalStateException(e);
    }
  }

  private static final class End implements Connection.Host, CallListener, AutoCloseable {
    private final Queue<byte[]> sent = new ArrayDeque<>();
    private final SecureRandom random = new SecureRandom();
    private final LocalSsrcs ssrcs = LocalSsrcs.random(random);
    private final Identity identity;
    private final TransportDescription description;
    private Optional<Connection> connection = Optional.empty();
    private int voicePackets;
    private int frames;

    /** The port is only a name, and no socket is opened. */
    End(Identity identity, int port) {
      this.identity = identity;
      var ice =
          new IceAgent.Side(
              Credentials.random(random),
              Candidate.hosts(List.of(InetAddress.getLoopbackAddress()), port));
      description =
          new TransportDescription(ice, false, new Peer(Optional.empty(), identity.fingerprint()));
    }

    Connection connect(NegotiatedSession agreed) {
      connection =
          Optional.of(
              new Connection(
                  agreed.connection(description.ice(), identity, false, random),
                  Parameters.defaults(),
                  this,
                  this,
                  START));
      return connection.get();
    }

    void talk(Connection own, Timestamp now) {
      own.session()
          .ifPresent(
              session -> {
                session.sendVoice(new byte[90], now.since(START), now, now);
                if (voicePackets % 2 == 0) {
                  session.send(
                      frame(voicePackets == 0 ? KEYFRAME : FRAME), voicePackets == 0, now, now);
                }
                voicePackets++;
              });
      own.poll(now);
    }

    private static byte[] frame(byte[] head) {
      byte[] frame = Arrays.copyOf(head, FRAME_BYTES);
      Arrays.fill(frame, head.length, frame.length, (byte) 1);
      return frame;
    }

    void deliverTo(Connection peer, Timestamp now) throws MalformedException {
      var from = Route.direct(description.ice().candidates().get(0).address());
      while (!sent.isEmpty()) {
        peer.receive(sent.remove(), from, now);
        peer.poll(now);
        var unused = peer.nextDeadline();
      }
    }

    @Override
    public void send(byte[] datagram, Route route) {
      sent.add(datagram);
    }

    @Override
    public Overhead.OfRoute overhead(Route route) {
      return Overhead.OfRoute.IPV4;
    }

    @Override
    public void search(Timestamp now) {}

    @Override
    public void onUnreachable() {}

    @Override
    public void end(CloseReason closeReason) {}

    @Override
    public void onFrame(ReceivedFrame frame) {
      frames++;
    }

    @Override
    public void close() {
      connection.ifPresent(Connection::close);
    }
  }
}
