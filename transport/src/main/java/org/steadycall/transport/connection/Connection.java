package org.steadycall.transport.connection;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.data.DataChannels;
import org.steadycall.transport.connection.dtls.Dtls;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.connection.ice.Route;
import org.steadycall.transport.connection.sctp.Association;
import org.steadycall.transport.connection.srtp.Srtp;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.DropReason;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.rtp.BulkData;
import org.steadycall.transport.rtp.RtpParameters;
import org.steadycall.transport.rtp.RtpSession;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/**
 * Sorts datagrams among the protocols that share the port (RFC 7983), and starts each when the one
 * below it is ready. After any call into it, call {@link #poll}, and again by {@link
 * #nextDeadline}.
 */
public final class Connection {
  /** Time for a relay, ICE and DTLS, with several packets lost. */
  private static final TimeDelta CONNECT_TIMEOUT = seconds(15);

  /** Nothing answers a goodbye, so it is said more than once. */
  private static final int GOODBYES = 3;

  /** A record's header, and AES-GCM's nonce and tag. */
  private static final int DTLS_OVERHEAD_BYTES = 37;

  /** What a connection needs from its driver. */
  public interface Host {
    void send(byte[] datagram, Route route);

    Overhead.OfRoute overhead(Route route);

    /** The peer is out of reach, so this end's addresses may have changed. */
    void search(Timestamp now);

    /** No route to the peer was ever found. */
    void onUnreachable();

    /** The connection is over, and wants to be closed. */
    void end(CloseReason closeReason);
  }

  /**
   * What a connection starts from.
   *
   * @param controlling whether this end is ICE's controlling agent
   * @param media what the listener is told once the call is encrypted
   */
  public record Setup(
      IceAgent.Side self,
      IceAgent.Side peer,
      boolean controlling,
      Identity identity,
      boolean dtlsClient,
      RtpParameters rtp,
      DataChannels.Setup data,
      CallListener.Media media,
      boolean clockFromServer,
      RandomGenerator random) {}

  private record Secured(Srtp srtp, RtpSession session, ConnectionMonitor monitor) {}

  private final Setup setup;
  private final Host host;
  private final CallListener listener;
  private final IceAgent ice;
  private final Dtls dtls;
  private final DataChannels channels;
  private final Timestamp connectBy;
  private Parameters parameters;
  private @Nullable Secured secured;
  private DataSize uncharged = DataSize.ZERO;

  public Connection(
      Setup setup, Parameters parameters, Host host, CallListener listener, Timestamp now) {
    this.setup = setup;
    this.parameters = parameters;
    this.host = host;
    this.listener = listener;
    ice =
        new IceAgent(
            setup.self(),
            setup.peer(),
            setup.controlling(),
            setup.random(),
            this::sendUnpaced,
            now);
    dtls =
        new Dtls(setup.identity(), setup.media().peer().key(), setup.dtlsClient(), this::sendDtls);
    channels = new DataChannels(setup.data(), listener, setup.random());
    connectBy = now.plus(CONNECT_TIMEOUT);
  }

  /** For candidates that come later, and restarts. */
  public IceAgent ice() {
    return ice;
  }

  /** Its messages wait until the call is encrypted. */
  public Association association() {
    return channels.association();
  }

  /** Empty until the call is encrypted. */
  public Optional<RtpSession> session() {
    return Optional.ofNullable(secured).map(Secured::session);
  }

  public void configure(Parameters parameters) {
    this.parameters = parameters;
    session().ifPresent(session -> session.configure(parameters));
  }

  /** Returns why the datagram was dropped, if it was. */
  public Optional<DropReason> receive(byte[] datagram, Route from, Timestamp now)
      throws MalformedException {
    int first = datagram.length == 0 ? 0xff : datagram[0] & 0xff;
    if (first <= 3) {
      return ice.receive(datagram, from, now)
          ? Optional.empty()
          : Optional.of(DropReason.FAILED_ICE_CHECK);
    }
    boolean isDtls = first >= 20 && first <= 63;
    if (!isDtls && (first < 128 || first > 191)) {
      return Optional.of(DropReason.UNKNOWN_PROTOCOL);
    }
    if (!ice.trusts(from)) {
      return Optional.of(DropReason.UNKNOWN_SENDER);
    }
    if (isDtls) {
      dtls.receive(datagram, now);
      for (byte[] packet : dtls.takeData()) {
        if (channels.receive(packet, session().flatMap(RtpSession::delayBack), now)) {
          session().ifPresent(session -> session.onBulkData(packet.length + DTLS_OVERHEAD_BYTES));
        }
      }
      return Optional.empty();
    }
    if (secured == null) {
      return Optional.empty(); // The peer's handshake has ended before ours.
    }
    Optional<byte[]> clear = secured.srtp().unprotect(datagram);
    if (clear.isPresent()) {
      ice.onHeard(from, now);
      secured.session().receive(clear.get(), now);
    }
    return clear.isPresent() ? Optional.empty() : Optional.of(DropReason.NOT_AUTHENTIC);
  }

  public Timestamp nextDeadline() {
    return ice.nextDeadline()
        .orEarlier(dtls.nextDeadline())
        .orEarlier(
            secured == null
                ? connectBy
                : secured
                    .session()
                    .nextDeadline()
                    .orEarlier(secured.monitor().nextDeadline())
                    .orEarlier(channels.nextDeadline()));
  }

  public void poll(Timestamp now) {
    ice.poll(now);
    if (ice.route().isPresent()) {
      dtls.poll(now);
    }
    if (secured == null) {
      dtls.keys().ifPresent(srtp -> secure(srtp, now));
    }
    Optional<CloseReason> closeReason = secured == null ? Optional.empty() : poll(secured, now);
    uncharged = DataSize.ZERO;
    closeReason = closeReason.or(dtls::closeReason);
    if (closeReason.isPresent()) {
      host.end(closeReason.get());
    } else if (secured == null && now.hasReached(connectBy)) {
      giveUp();
    }
  }

  /** Says goodbye, as far as the call had got. */
  public void sayGoodbye(Timestamp now) {
    for (int i = 0; i < GOODBYES; i++) {
      session().ifPresent(session -> session.sayGoodbye(now));
      sendSctp(channels.sayGoodbye(now));
    }
  }

  /** Sends DTLS's close_notify, and ends its thread. */
  public void close() {
    dtls.close();
  }

  private Optional<CloseReason> poll(Secured call, Timestamp now) {
    Optional<CloseReason> closeReason = call.monitor().poll(now);
    sendSctp(channels.poll(call.session().state(), now));
    if (uncharged.exceeds(DataSize.ZERO)) {
      call.session().charge(uncharged, now);
    }
    call.session().poll(now);

    return call.session().peerLeft() || channels.peerLeft()
        ? Optional.of(CloseReason.HangUp.REMOTE)
        : closeReason;
  }

  private void giveUp() {
    if (ice.route().isPresent()) {
      host.end(CloseReason.Failure.HANDSHAKE_TIMED_OUT);
    } else {
      host.onUnreachable();
    }
  }

  private void secure(Srtp srtp, Timestamp now) {
    Overhead.OfRoute overhead = host.overhead(ice.route().orElseThrow());
    var session =
        new RtpSession(
            new RtpSession.Setup(
                setup.rtp(), parameters, overhead, setup.clockFromServer(), setup.random()),
            packet -> ice.route().ifPresent(to -> host.send(srtp.protect(packet), to)),
            listener,
            listener,
            now);
    session.setBulkData(new Bulk());
    secured = new Secured(srtp, session, new ConnectionMonitor(ice, session, listener, host));
    uncharged = DataSize.ZERO;
    listener.onConnected(setup.media());
  }

  private void sendSctp(List<byte[]> packets) {
    packets.forEach(packet -> dtls.protect(packet).forEach(this::sendDtls));
  }

  private void sendDtls(byte[] datagram) {
    ice.route().ifPresent(to -> sendUnpaced(datagram, to));
  }

  /** Only what takes the route in use is counted against its rate. */
  private void sendUnpaced(byte[] datagram, Route to) {
    if (ice.route().filter(to::equals).isPresent()) {
      uncharged = uncharged.plus(bytes((long) datagram.length + host.overhead(to).actual()));
    }
    host.send(datagram, to);
  }

  private final class Bulk implements BulkData {
    @Override
    public boolean isWaiting() {
      return association().hasBulk();
    }

    @Override
    public int sendNext(Timestamp now) {
      int length = 0;
      for (byte[] packet : association().takeBulk(now)) {
        length += packet.length + DTLS_OVERHEAD_BYTES;
        dtls.protect(packet)
            .forEach(datagram -> ice.route().ifPresent(to -> host.send(datagram, to)));
      }
      return length;
    }
  }
}
