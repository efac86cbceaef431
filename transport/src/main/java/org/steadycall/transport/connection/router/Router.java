package org.steadycall.transport.connection.router;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * A home router. Nothing but its own answers is believed.
 *
 * @param self our address on its network
 */
record Router(InetAddress address, InetAddress self) {
  /** Of both PCP and NAT-PMP. */
  static final int CONTROL_PORT = 5351;

  /**
   * RFC 6886's first two waits, in milliseconds. A call is waiting, and there are other protocols
   * to try.
   */
  static final List<Integer> SHORT_WAITS = List.of(250, 500);

  private static final int MAX_REPLY_BYTES = 1500;

  /** The gateways that lie on a private network. One at a provider is not the user's to ask. */
  static List<Router> list(Optional<InetAddress> bind) {
    return DefaultRoute.list().stream()
        .flatMap(route -> route.gateway().stream())
        .filter(InetAddress::isSiteLocalAddress)
        .distinct()
        .flatMap(gateway -> at(gateway).stream())
        .filter(router -> bind.map(router.self::equals).orElse(true))
        .toList();
  }

  /** Connecting a UDP socket sends nothing, and has the system choose our address. */
  private static Optional<Router> at(InetAddress gateway) {
    try (var probe = new DatagramSocket()) {
      probe.connect(new InetSocketAddress(gateway, CONTROL_PORT));
      return Optional.of(new Router(gateway, probe.getLocalAddress()));
    } catch (SocketException unreachable) {
      return Optional.empty();
    }
  }

  /** A request of PCP or NAT-PMP. */
  byte[] ask(byte[] request) throws IOException {
    return ask(request, List.of(new InetSocketAddress(address, CONTROL_PORT)), SHORT_WAITS);
  }

  /** Sends the request once for each wait, until the router replies. */
  byte[] ask(byte[] request, List<InetSocketAddress> targets, List<Integer> waits)
      throws IOException {
    try (var socket = new DatagramSocket(0, self)) {
      for (int millis : waits) {
        for (InetSocketAddress target : targets) {
          socket.send(new DatagramPacket(request, request.length, target));
        }
        Optional<byte[]> reply = awaitReply(socket, millis);
        if (reply.isPresent()) {
          return reply.get();
        }
      }
      throw new SocketTimeoutException("The router did not answer.");
    }
  }

  private Optional<byte[]> awaitReply(DatagramSocket socket, int millis) throws IOException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    for (long left = millis;
        left > 0;
        left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime())) {
      var reply = new DatagramPacket(new byte[MAX_REPLY_BYTES], MAX_REPLY_BYTES);
      socket.setSoTimeout((int) left);
      try {
        socket.receive(reply);
      } catch (SocketTimeoutException silence) {
        break;
      }
      if (reply.getAddress().equals(address)) {
        return Optional.of(Arrays.copyOf(reply.getData(), reply.getLength()));
      }
    }
    return Optional.empty();
  }
}
