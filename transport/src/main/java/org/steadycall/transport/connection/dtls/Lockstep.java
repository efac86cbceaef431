package org.steadycall.transport.connection.dtls;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bouncycastle.tls.DatagramTransport;
import org.steadycall.congestion.units.TimeDelta;

/**
 * Runs Bouncy Castle, which blocks, as if it did not. Its thread moves only while the caller of
 * {@link #step} waits, so the two share their state with no further locks.
 */
final class Lockstep implements DatagramTransport {
  /** Given to {@link #step} in place of a datagram, once the wait that was asked for is over. */
  static final byte[] NOTHING_CAME = new byte[0];

  private static final int SEND_LIMIT = 1200;
  private static final int RECEIVE_LIMIT = 2048;

  private final Semaphore mayRun = new Semaphore(0);
  private final Semaphore hasPaused = new Semaphore(0);
  private final List<byte[]> flight = new ArrayList<>();
  private byte[] given = NOTHING_CAME;
  private int waitMillis;
  private boolean running;
  private boolean closed;

  /** Runs {@code protocol} until it first waits for a datagram. */
  void start(Runnable protocol) {
    var thread =
        new Thread(
            () -> {
              try {
                protocol.run();
              } finally {
                running = false;
                hasPaused.release();
              }
            },
            "dtls");
    thread.setDaemon(true);
    running = true;
    thread.start();
    hasPaused.acquireUninterruptibly();
  }

  /** Runs the protocol on one datagram, until it waits for the next. */
  void step(byte[] datagram) {
    if (running) {
      given = datagram;
      mayRun.release();
      hasPaused.acquireUninterruptibly();
    }
  }

  /** How long the protocol would wait before it repeats itself; empty for ever. */
  Optional<TimeDelta> patience() {
    return running && waitMillis > 0 ? Optional.of(millis(waitMillis)) : Optional.empty();
  }

  /** What has been written since the last time, in as few datagrams as will hold it. */
  List<byte[]> takeFlight() {
    List<byte[]> taken = List.copyOf(flight);
    flight.clear();
    return taken;
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public int getReceiveLimit() {
    return RECEIVE_LIMIT;
  }

  @Override
  public int getSendLimit() {
    return SEND_LIMIT;
  }

  @Override
  public int receive(byte[] buffer, int offset, int length, int waitMillis) throws IOException {
    long waitEnds = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(waitMillis);
    if (!closed) {
      this.waitMillis = waitMillis;
      hasPaused.release();
      mayRun.acquireUninterruptibly();
    }
    if (closed) {
      throw new IOException("closed");
    }
    if (given.length == 0) {
      // Bouncy Castle believes only the real clock, and the caller's time may have run ahead of it.
      LockSupport.parkNanos(waitEnds - System.nanoTime());
      return -1;
    }
    int taken = Math.min(length, given.length);
    System.arraycopy(given, 0, buffer, offset, taken);
    return taken;
  }

  @Override
  public void send(byte[] buffer, int offset, int length) {
    int last = flight.size() - 1;
    byte[] before =
        last >= 0 && flight.get(last).length + length <= SEND_LIMIT
            ? flight.remove(last)
            : new byte[0];
    flight.add(
        ByteBuffer.allocate(before.length + length)
            .put(before)
            .put(buffer, offset, length)
            .array());
  }

  @Override
  public void close() {
    closed = true;
  }
}
