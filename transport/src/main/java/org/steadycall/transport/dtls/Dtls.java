package org.steadycall.transport.dtls;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.bouncycastle.tls.DTLSClientProtocol;
import org.bouncycastle.tls.DTLSServerProtocol;
import org.bouncycastle.tls.DTLSTransport;
import org.bouncycastle.tls.DatagramTransport;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.srtp.Srtp;

/** One DTLS connection. Bouncy Castle blocks and keeps its own timers, so this has a thread. */
public final class Dtls {
  /** Called on the connection's own thread. */
  public interface Listener {
    void send(byte[] datagram);

    void onKeys(Srtp srtp);

    void onClosed(Ending ending);
  }

  private static final int SEND_LIMIT = 1200;
  private static final int RECEIVE_LIMIT = 2048;

  /** Several flights. What overflows is lost, as it could have been on the way. */
  private static final int INBOX_DATAGRAMS = 64;

  private final BlockingQueue<byte[]> inbox = new ArrayBlockingQueue<>(INBOX_DATAGRAMS);
  private final Handshake handshake;
  private final Listener listener;
  private final Thread thread;
  private volatile @Nullable DTLSTransport established;
  private volatile boolean closed;
  private volatile Consumer<byte[]> out;

  public Dtls(Identity identity, Fingerprint peer, boolean client, Listener listener) {
    this.handshake = new Handshake(identity, peer);
    this.listener = listener;
    this.out = listener::send;
    thread = new Thread(() -> run(client), "dtls");
    thread.setDaemon(true);
  }

  /** Starts the handshake, unless it has been started. Datagrams that came before are kept. */
  public void start() {
    if (thread.getState() == Thread.State.NEW) {
      thread.start();
    }
  }

  public void receive(byte[] datagram) {
    boolean unused = inbox.offer(datagram);
  }

  /** Ends the thread. If the handshake is done, {@code lastWords} gets the alert to send. */
  public void close(Consumer<byte[]> lastWords) {
    Thread closer = Thread.currentThread();
    out =
        datagram -> {
          if (Thread.currentThread().equals(closer)) {
            lastWords.accept(datagram);
          }
        };
    DTLSTransport transport = established;
    try {
      if (transport != null) {
        transport.close();
      }
    } catch (IOException expected) {
      // The peer closed first, and needs no telling.
    }
    closed = true;
    thread.interrupt();
  }

  private void run(boolean client) {
    var wire = new Wire();
    try {
      DTLSTransport transport =
          client
              ? new DTLSClientProtocol().connect(new Client(handshake), wire)
              : new DTLSServerProtocol().accept(new Server(handshake), wire);
      established = transport;
      listener.onKeys(handshake.srtp());
      // No data comes this way. Reading is what repeats our last flight if the peer missed it.
      var ignored = new byte[RECEIVE_LIMIT];
      while (!closed) {
        transport.receive(ignored, 0, ignored.length, 0);
      }
    } catch (IOException over) {
      // The handshake knows why.
    }
    listener.onClosed(handshake.ending());
  }

  private final class Wire implements DatagramTransport {
    @Override
    public int getReceiveLimit() {
      return RECEIVE_LIMIT;
    }

    @Override
    public int getSendLimit() {
      return SEND_LIMIT;
    }

    /** A wait of zero has no end. */
    @Override
    public int receive(byte[] buffer, int offset, int length, int waitMillis) throws IOException {
      try {
        if (closed) {
          throw new IOException("closed");
        }
        byte[] datagram =
            waitMillis == 0 ? inbox.take() : inbox.poll(waitMillis, TimeUnit.MILLISECONDS);
        if (datagram == null) {
          return -1;
        }
        int taken = Math.min(length, datagram.length);
        System.arraycopy(datagram, 0, buffer, offset, taken);
        return taken;
      } catch (InterruptedException e) {
        throw new IOException("closed", e);
      }
    }

    @Override
    public void send(byte[] buffer, int offset, int length) {
      out.accept(Arrays.copyOfRange(buffer, offset, offset + length));
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
