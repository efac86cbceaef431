package org.steadycall.transport.connection.router;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.wire.MalformedException;

/**
 * Has the home router forward one UDP port until it is closed, by the first protocol that works. It
 * has a thread of its own, and any thread may use it.
 */
public final class PortMapper implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(PortMapper.class.getName());

  /** Short, so that a crash leaves the port open no longer. Routers grant no less. */
  private static final int LIFETIME_SECONDS = 120;

  /** However short a lifetime the router grants. */
  private static final long MIN_RENEWAL_SECONDS = 1;

  /** Time for a removal and its retry, as the program ends. */
  private static final long END_MILLIS = 1500;

  private record Held(Router router, MappingProtocol protocol) {}

  private final Supplier<List<Router>> routers;
  private final Function<Router, List<MappingProtocol>> protocols;
  private final Consumer<InetSocketAddress> onMapped;
  private final Thread thread = new Thread(Faults.reported(this::run), "port-mapping");
  private volatile boolean closed;
  private Optional<Held> held = Optional.empty();

  /** {@code onMapped} hears the outside address at each renewal, on the mapper's thread. */
  public PortMapper(int port, Optional<InetAddress> bind, Consumer<InetSocketAddress> onMapped) {
    this(
        () -> Router.list(bind),
        router -> List.of(new Pcp(router, port), new NatPmp(router, port), new Upnp(router, port)),
        onMapped);
  }

  PortMapper(
      Supplier<List<Router>> routers,
      Function<Router, List<MappingProtocol>> protocols,
      Consumer<InetSocketAddress> onMapped) {
    this.routers = routers;
    this.protocols = protocols;
    this.onMapped = onMapped;
    thread.setDaemon(true);
    thread.start();
  }

  /** Looks for the router again, and asks it without waiting for the renewal. */
  public void renewNow() {
    LockSupport.unpark(thread);
  }

  /** Returns at once, and the mapping is then removed. */
  @Override
  public void close() {
    closed = true;
    renewNow();
  }

  public boolean hasEnded() {
    return !thread.isAlive();
  }

  public void awaitEnd() {
    try {
      thread.join(END_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    while (!closed) {
      Optional<Mapping> mapping = map();
      mapping.map(Mapping::address).ifPresent(onMapped);
      long lifetime =
          Math.min(LIFETIME_SECONDS, mapping.map(Mapping::seconds).orElse(Long.MAX_VALUE));
      if (!closed) {
        LockSupport.parkNanos(
            TimeUnit.SECONDS.toNanos(Math.max(MIN_RENEWAL_SECONDS, lifetime / 2)));
      }
    }
    held.ifPresent(PortMapper::unmap);
  }

  /** A router that has granted a mapping is asked in the same way for as long as it is ours. */
  private Optional<Mapping> map() {
    List<Router> current = routers.get();
    List<Held> ways =
        held.filter(last -> current.contains(last.router()))
            .map(List::of)
            .orElseGet(
                () ->
                    current.stream()
                        .flatMap(
                            router ->
                                protocols.apply(router).stream()
                                    .map(protocol -> new Held(router, protocol)))
                        .toList());
    for (Held way : ways) {
      try {
        if (!closed) {
          Mapping mapping = way.protocol().map(LIFETIME_SECONDS);
          held = Optional.of(way);
          return Optional.of(mapping);
        }
      } catch (IOException | MalformedException e) {
        LOG.log(
            Level.INFO,
            "The router mapped no port by " + way.protocol().getClass().getSimpleName() + ".");
      }
    }
    return Optional.empty();
  }

  private static void unmap(Held last) {
    try {
      last.protocol().unmap();
    } catch (IOException | MalformedException e) {
      LOG.log(Level.INFO, "A mapped port was left to expire.");
    }
  }
}
