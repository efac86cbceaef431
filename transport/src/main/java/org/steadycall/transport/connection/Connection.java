package org.steadycall.transport.connection;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.dtls.Dtls;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.ice.IceAgent;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.sdp.Agreement;
import org.steadycall.transport.sdp.Party;
import org.steadycall.transport.session.RtpSession;
import org.steadycall.transport.srtp.Srtp;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/**
 * Sorts datagrams among the protocols that share the port (RFC 7983), and starts each when the one
 * below it is ready. After any call into it, call {@link #poll}, and again by {@link
 * #nextDeadline}.
 */
public final class Connection {
  /** Time for ICE and DTLS with several packets lost. */
  private static final TimeDelta CONNECT_PATIENCE = seconds(10);

  /**
   * Longer than the outages of a mobile link, and short enough that nobody waits on a dead call.
   */
  private static final TimeDelta SILENCE_PATIENCE = seconds(7);

  /** Nothing answers a goodbye, so it is said more than once. */
  private static final int GOODBYES = 3;

  /** What a connection needs from its driver. */
  public interface Host {
    void send(byte[] datagram, InetSocketAddress to);

    /** Runs a task on the connection's thread, and then polls. It may be called from any thread. */
    void execute(Consumer<Timestamp> task);

    /** The connection is over, and wants to be closed. */
    void end(Ending ending);
  }

  /** What a connection starts from. */
  public record Setup(
      Party self,
      Identity identity,
      Agreement agreed,
      boolean clockFromServer,
      RandomGenerator random) {}

  private record Secured(Srtp srtp, RtpSession session) {}

  private final Setup setup;
  private final Host host;
  private final CallListener listener;
  private final IceAgent ice;
  private final Dtls dtls;
  private Parameters parameters;
  private @Nullable Secured secured;
  private Timestamp giveUpAt;
  private DataSize uncharged = DataSize.ZERO;

  public Connection(
      Setup setup, Parameters parameters, Host host, CallListener listener, Timestamp now) {
    this.setup = setup;
    this.parameters = parameters;
    this.host = host;
    this.listener = listener;
    Agreement agreed = setup.agreed();
    ice =
        new IceAgent(
            side(setup.self()),
            side(agreed.peer()),
            agreed.controlling(),
            setup.random(),
            this::sendUnpaced,
            now);
    dtls =
        new Dtls(
            setup.identity(), agreed.peer().fingerprint(), agreed.dtlsClient(), new DtlsEvents());
    giveUpAt = now.plus(CONNECT_PATIENCE);
  }

  /** Empty until the call is encrypted. */
  public Optional<RtpSession> session() {
    return Optional.ofNullable(secured).map(Secured::session);
  }

  public void configure(Parameters parameters) {
    this.parameters = parameters;
    session().ifPresent(session -> session.configure(parameters));
  }

  /** Anything that is not the peer's, or not well formed, is dropped. */
  public void receive(byte[] datagram, InetSocketAddress from, Timestamp now) {
    int first = datagram.length == 0 ? 0xff : datagram[0] & 0xff;
    try {
      if (first <= 3) {
        if (ice.receive(datagram, from, now)) {
          heardFromPeer(now);
        }
      } else if (first >= 20 && first <= 63 && ice.trusts(from)) {
        dtls.receive(datagram);
      } else if (first >= 128 && first <= 191 && ice.trusts(from) && secured != null) {
        Optional<byte[]> clear = secured.srtp().unprotect(datagram);
        if (clear.isPresent()) {
          secured.session().receive(clear.get(), now);
          heardFromPeer(now);
        }
      }
    } catch (MalformedException expected) {
      // One bad packet is no reason to end a call.
    }
  }

  public Timestamp nextDeadline() {
    return giveUpAt
        .orEarlier(ice.nextDeadline())
        .orEarlier(secured == null ? Timestamp.NEVER : secured.session().nextDeadline());
  }

  public void poll(Timestamp now) {
    ice.poll(now);
    if (secured != null) {
      if (uncharged.exceeds(DataSize.ZERO)) {
        secured.session().charge(uncharged, now);
      }
      secured.session().poll(now);
    } else if (ice.route().isPresent()) {
      dtls.start();
    }
    uncharged = DataSize.ZERO;
    if (secured != null && secured.session().peerLeft()) {
      host.end(Ending.PEER_HUNG_UP);
    } else if (now.hasReached(giveUpAt)) {
      host.end(Ending.failure(whyGiveUp()));
    }
  }

  /** Says goodbye, as far as the call had got. */
  public void close(Timestamp now) {
    for (int i = 0; i < GOODBYES; i++) {
      session().ifPresent(session -> session.sayGoodbye(now));
    }
    dtls.close(this::sendDtls);
  }

  private String whyGiveUp() {
    if (secured != null) {
      return "The other side stopped answering, so the call was ended.";
    }
    return ice.route().isPresent()
        ? "The other side was reached, but did not finish setting up encryption."
        : "The call was accepted, but no UDP gets through between the two machines; check their firewalls.";
  }

  private void heardFromPeer(Timestamp now) {
    if (secured != null) {
      giveUpAt = now.plus(SILENCE_PATIENCE);
    }
  }

  private void secure(Srtp srtp, Timestamp now) {
    Agreement agreed = setup.agreed();
    int ipAndUdp = ice.route().map(Overhead::ipAndUdp).orElse(Overhead.MOST_IP_UDP);
    var session =
        new RtpSession(
            new RtpSession.Setup(
                agreed, parameters, ipAndUdp, setup.clockFromServer(), setup.random()),
            packet -> ice.route().ifPresent(to -> host.send(srtp.protect(packet), to)),
            listener,
            now);
    secured = new Secured(srtp, session);
    heardFromPeer(now);
    CallListener.Video video =
        agreed
            .video()
            .filter(Agreement.Track::maySend)
            .map(
                track ->
                    track.codec().isHigh()
                        ? CallListener.Video.HIGH
                        : CallListener.Video.CONSTRAINED_BASELINE)
            .orElse(CallListener.Video.NONE);
    listener.onConnected(
        new CallListener.Media(
            video, agreed.voice().filter(Agreement.Track::maySend).isPresent(), agreed.leftOut()));
  }

  private void sendDtls(byte[] datagram) {
    ice.route().ifPresent(to -> sendUnpaced(datagram, to));
  }

  private void sendUnpaced(byte[] datagram, InetSocketAddress to) {
    uncharged = uncharged.plus(bytes((long) datagram.length + Overhead.ipAndUdp(to)));
    host.send(datagram, to);
  }

  private static IceAgent.Side side(Party party) {
    return new IceAgent.Side(party.ice(), party.candidates());
  }

  private final class DtlsEvents implements Dtls.Listener {
    @Override
    public void send(byte[] datagram) {
      host.execute(now -> sendDtls(datagram));
    }

    @Override
    public void onKeys(Srtp srtp) {
      host.execute(now -> secure(srtp, now));
    }

    @Override
    public void onClosed(Ending ending) {
      host.execute(now -> host.end(ending));
    }
  }
}
