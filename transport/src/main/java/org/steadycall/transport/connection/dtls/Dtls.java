package org.steadycall.transport.connection.dtls;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bouncycastle.tls.DTLSClientProtocol;
import org.bouncycastle.tls.DTLSServerProtocol;
import org.bouncycastle.tls.DTLSTransport;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.srtp.Srtp;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Identity;

/** One DTLS connection. It takes datagrams and a time, and gives datagrams and a deadline. */
public final class Dtls {
  /** A flight or two. What overflows is lost, as it could have been on the way. */
  private static final int MAX_EARLY = 16;

  private final Lockstep engine = new Lockstep();
  private final List<byte[]> early = new ArrayList<>();
  private final List<byte[]> received = new ArrayList<>();
  private final Handshake handshake;
  private final boolean client;
  private final Consumer<byte[]> wire;
  private boolean started;
  private boolean hasSpoken;
  private Timestamp repeatAt = Timestamp.NEVER;
  private @Nullable DTLSTransport established;
  private @Nullable CloseReason closeReason;

  public Dtls(Identity identity, Fingerprint peer, boolean client, Consumer<byte[]> wire) {
    this.handshake = new Handshake(identity, peer);
    this.client = client;
    this.wire = wire;
  }

  /** Present once the handshake is done. */
  public Optional<Srtp> keys() {
    return established == null ? Optional.empty() : Optional.of(handshake.srtp());
  }

  /** Present once the connection is over. */
  public Optional<CloseReason> closeReason() {
    return Optional.ofNullable(closeReason);
  }

  /** Datagrams that come before the first {@link #poll} are kept for it. */
  public void receive(byte[] datagram, Timestamp now) {
    if (started) {
      boolean repeats = established != null;
      engine.step(datagram);
      send(repeats, now);
    } else if (early.size() < MAX_EARLY) {
      early.add(datagram);
    }
  }

  /** The application data that has come since this was last asked. */
  public List<byte[]> takeData() {
    List<byte[]> taken = List.copyOf(received);
    received.clear();
    return taken;
  }

  /** The datagrams that carry application data. There are none until the handshake is done. */
  public List<byte[]> protect(byte[] data) {
    try {
      if (established != null) {
        established.send(data, 0, data.length);
      }
    } catch (IOException expected) {
      // The peer has closed the connection, and the ending says so.
    }
    return engine.takeFlight();
  }

  public Timestamp nextDeadline() {
    return repeatAt;
  }

  /** The first call starts the handshake. */
  public void poll(Timestamp now) {
    if (!started) {
      started = true;
      engine.start(this::run);
      early.forEach(engine::step);
      early.clear();
      send(false, now);
    } else if (now.hasReached(repeatAt)) {
      engine.step(Lockstep.NOTHING_CAME);
      send(true, now);
    }
  }

  /** Ends the thread. If the handshake is done, the peer is told. */
  public void close() {
    try {
      if (established != null) {
        established.close();
      }
    } catch (IOException expected) {
      // The peer closed first, and needs no telling.
    }
    engine.takeFlight().forEach(wire);
    engine.close();
    engine.step(Lockstep.NOTHING_CAME);
  }

  /** A flight that has been lost once goes out twice, since each further loss doubles the wait. */
  private void send(boolean isRepeat, Timestamp now) {
    List<byte[]> flight = engine.takeFlight();
    flight.forEach(wire);
    if (isRepeat) {
      flight.forEach(wire);
    }
    hasSpoken |= !flight.isEmpty();
    repeatAt = engine.patience().filter(wait -> hasSpoken).map(now::plus).orElse(Timestamp.NEVER);
  }

  private void run() {
    try {
      DTLSTransport transport =
          client
              ? new DTLSClientProtocol().connect(new DtlsClient(handshake), engine)
              : new DTLSServerProtocol().accept(new DtlsServer(handshake), engine);
      established = transport;
      // Reading is also what repeats our last flight if the peer missed it.
      var buffer = new byte[engine.getReceiveLimit()];
      while (!engine.isClosed()) {
        int length = transport.receive(buffer, 0, buffer.length, 0);
        if (length > 0) {
          received.add(Arrays.copyOf(buffer, length));
        }
      }
    } catch (IOException over) {
      // The handshake knows why.
    } finally {
      closeReason = handshake.closeReason();
    }
  }
}
