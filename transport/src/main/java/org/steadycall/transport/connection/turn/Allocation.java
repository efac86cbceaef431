package org.steadycall.transport.connection.turn;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.connection.stun.Stun;
import org.steadycall.transport.connection.stun.StunTransaction;
import org.steadycall.transport.events.ServerTrouble;
import org.steadycall.transport.wire.MalformedException;

/** An address on a relay, which is asked for again whenever it is lost. */
public final class Allocation {
  /** The way to the relay. */
  public interface Pipe {
    void send(byte[] message);

    /** Drops the connection, if there is one. The next message makes another. */
    void reset();
  }

  /** A datagram that came to the relayed address. */
  public record Relayed(byte[] data, InetSocketAddress from) {}

  private static final int ALLOCATE = 0x0003;
  private static final int REFRESH = 0x0004;
  private static final int CHANNEL_BIND = 0x0009;
  private static final int DATA_INDICATION = 0x0017;

  private static final int CHANNEL_NUMBER = 0x000C;
  private static final int LIFETIME = 0x000D;
  private static final int PEER_ADDRESS = 0x0012;
  private static final int DATA = 0x0013;
  private static final int RELAYED_ADDRESS = 0x0016;
  private static final int ADDRESS_FAMILY = 0x0017;
  private static final int REQUESTED_TRANSPORT = 0x0019;
  private static final int ALTERNATE_SERVER = 0x8023;
  private static final int UDP = 17 << 24;
  private static final int IPV6 = 2 << 24;

  private static final int TRY_ALTERNATE = 300;
  private static final int UNAUTHENTICATED = 401;
  private static final int MISMATCH = 437;
  private static final int NO_SUCH_FAMILY = 440;

  /** Far inside the allocation's ten minutes, since it also keeps a NAT's mapping open. */
  private static final TimeDelta RENEWAL = seconds(15);

  /** A permission lasts five minutes. */
  private static final TimeDelta REBINDING = seconds(240);

  /** A relay that challenges every request is asked no faster than this. */
  private static final TimeDelta AFTER_CHALLENGE = millis(5);

  private static final TimeDelta AFTER_REFUSAL = seconds(2);

  /** More in a row than this is a refusal. */
  private static final int MAX_CHALLENGES = 3;

  private final IceServer server;
  private final Pipe pipe;
  private final LongTermCredentials account;
  private final StunTransaction lease;
  private final Channels channels;
  private final RandomGenerator random;
  private @Nullable InetSocketAddress relayed;
  private @Nullable InetSocketAddress alternate;
  private boolean asksForIpv6;
  private int challenges;
  private int refusal;

  public Allocation(IceServer server, Pipe pipe, RandomGenerator random, Timestamp now) {
    this.server = server;
    this.pipe = pipe;
    this.random = random;
    account = new LongTermCredentials(server.login());
    channels = new Channels(random);
    lease =
        isStream()
            ? new StunTransaction(seconds(2), seconds(4), random, now)
            : StunTransaction.overUdp(random, now);
  }

  public IceServer server() {
    return server;
  }

  public Optional<InetSocketAddress> address() {
    return Optional.ofNullable(relayed);
  }

  /** Where the relay has sent us instead (RFC 8489, section 10). */
  public Optional<InetSocketAddress> alternate() {
    return Optional.ofNullable(alternate);
  }

  /** Whether the relay has said yes or no. */
  public boolean isSettled() {
    return relayed != null || refusal != 0;
  }

  /** Why there is no address, as a sentence. */
  public Optional<ServerTrouble> trouble() {
    ServerTrouble.Cause cause =
        switch (refusal) {
          case 0 -> ServerTrouble.Cause.UNREACHABLE;
          case UNAUTHENTICATED -> ServerTrouble.Cause.WRONG_LOGIN;
          default -> ServerTrouble.Cause.REFUSED;
        };
    return relayed == null
        ? Optional.of(
            new ServerTrouble(ServerTrouble.Role.RELAY, server.toString(), cause, refusal))
        : Optional.empty();
  }

  public void send(byte[] data, InetSocketAddress to, Timestamp now) {
    Channels.Channel channel = channels.to(to, now);
    bindIfDue(channel, now);
    pipe.send(Channels.wrap(channel, data));
  }

  /** Takes a message from the relay. */
  public Optional<Relayed> receive(byte[] data, Timestamp now) throws MalformedException {
    if (Channels.isData(data)) {
      return Optional.of(channels.unwrap(data));
    }
    Stun message = Stun.parse(data);
    if (message.type() == DATA_INDICATION) {
      return Optional.of(
          new Relayed(message.get(DATA).orElse(new byte[0]), message.address(PEER_ADDRESS)));
    }
    if (account.believes(message)) {
      onResponse(message, now);
    }
    return Optional.empty();
  }

  /**
   * Asks at once whether the relay still knows us. A stream that is being asked is left to answer.
   */
  public void recheck(Timestamp now) {
    if (!isStream() || !lease.isUnanswered()) {
      lease.hurry(now);
    }
  }

  public Timestamp nextDeadline() {
    Timestamp next = lease.dueAt();
    for (Channels.Channel channel : channels.all()) {
      next = next.orEarlier(channel.binding().dueAt());
    }
    return next;
  }

  public void poll(Timestamp now) {
    if (isStream() && lease.isUnanswered() && now.hasReached(lease.dueAt())) {
      // A stream loses nothing, so silence means that it is dead, and the allocation with it.
      pipe.reset();
      forget();
    }
    lease.poll(now).ifPresent(this::askForLease);
    channels.all().forEach(channel -> bindIfDue(channel, now));
  }

  /** Gives the address back. */
  public void close() {
    if (relayed != null) {
      release();
    }
  }

  private void askForLease(Stun.Transaction transaction) {
    var request = new Stun(relayed == null ? ALLOCATE : REFRESH, transaction);
    if (relayed == null) {
      request.with(REQUESTED_TRANSPORT, UDP);
      if (asksForIpv6) {
        request.with(ADDRESS_FAMILY, IPV6);
      }
    }
    pipe.send(account.sign(request));
  }

  private void bindIfDue(Channels.Channel channel, Timestamp now) {
    channel
        .binding()
        .poll(now)
        .map(
            transaction ->
                new Stun(CHANNEL_BIND, transaction)
                    .with(CHANNEL_NUMBER, channel.number() << 16)
                    .with(PEER_ADDRESS, channel.peer()))
        .ifPresent(request -> pipe.send(account.sign(request)));
  }

  private void onResponse(Stun response, Timestamp now) throws MalformedException {
    if (lease.isAnsweredBy(response)) {
      lease.restUntil(now.plus(onLease(response)));
    }
    for (Channels.Channel channel : channels.all()) {
      if (channel.binding().isAnsweredBy(response)) {
        channel
            .binding()
            .restUntil(now.plus(response.isSuccess() ? REBINDING : afterUnbound(response)));
      }
    }
  }

  private TimeDelta afterUnbound(Stun response) {
    return account.learnFrom(response) ? millis(100) : RENEWAL;
  }

  /** Returns how long to wait before the next request. */
  private TimeDelta onLease(Stun response) throws MalformedException {
    if (response.isSuccess()) {
      relayed = relayed != null ? relayed : response.address(RELAYED_ADDRESS);
      challenges = refusal = 0;
      return RENEWAL;
    }
    int code = response.errorCode().orElseThrow(() -> new MalformedException("not a response"));
    if (account.learnFrom(response) && ++challenges <= MAX_CHALLENGES) {
      return AFTER_CHALLENGE;
    }
    if (relayed != null) {
      forget(); // The relay has restarted, or sees us come from a new address.
      return TimeDelta.ZERO;
    }
    if (code == NO_SUCH_FAMILY && !asksForIpv6) {
      asksForIpv6 = true;
      return TimeDelta.ZERO;
    }
    if (code == TRY_ALTERNATE) {
      alternate = response.plainAddress(ALTERNATE_SERVER);
    }
    if (code == MISMATCH) {
      release(); // We are back at an address that still has an allocation.
    }
    refusal = code;
    return AFTER_REFUSAL;
  }

  private void release() {
    pipe.send(account.sign(new Stun(REFRESH, Stun.Transaction.random(random)).with(LIFETIME, 0)));
  }

  private void forget() {
    relayed = null;
    channels.clear();
  }

  private boolean isStream() {
    return server.transport() != IceServer.Transport.UDP;
  }
}
