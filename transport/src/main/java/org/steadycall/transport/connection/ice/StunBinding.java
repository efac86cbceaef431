package org.steadycall.transport.connection.ice;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.stun.Stun;
import org.steadycall.transport.connection.stun.StunTransaction;
import org.steadycall.transport.wire.MalformedException;

/** Asks a STUN server how this end's address looks from outside. */
final class StunBinding {
  /** Asking keeps a NAT's mapping open, and some close it after 30 s. */
  private static final TimeDelta KEEP_ALIVE = seconds(15);

  final StunTransaction transaction;
  private final Consumer<byte[]> wire;
  private @Nullable InetSocketAddress seenAs;

  StunBinding(Consumer<byte[]> wire, RandomGenerator random, Timestamp now) {
    this.wire = wire;
    transaction = StunTransaction.overUdp(random, now);
  }

  Optional<InetSocketAddress> seenAs() {
    return Optional.ofNullable(seenAs);
  }

  void poll(Timestamp now) {
    transaction
        .poll(now)
        .ifPresent(id -> wire.accept(new Stun(Stun.REQUEST, id).encode(new byte[0])));
  }

  void receive(byte[] data, Timestamp now) throws MalformedException {
    Stun response = Stun.parse(data);
    if (transaction.isAnsweredBy(response)) {
      seenAs = response.isSuccess() ? response.address(Stun.XOR_MAPPED_ADDRESS) : seenAs;
      transaction.restUntil(now.plus(KEEP_ALIVE));
    }
  }
}
