package org.steadycall.transport.connection.sockets;

import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/**
 * Bounces a packet off a socket of its own, which has Java compile Netty's path before a call needs
 * it. Nothing leaves the machine.
 */
public final class SocketWarmUp {
  /** Java compiles a method once it has run about two hundred times. */
  private static final int BOUNCES = 300;

  /** A firewall may swallow the packet, and the socket must not then stay open. */
  private static final int TIMEOUT_SECONDS = 2;

  private final EventLoop loop;
  private final InetSocketAddress self;
  private final UdpSocket socket;
  private final CompletableFuture<Integer> done = new CompletableFuture<>();
  private int bounces;

  private SocketWarmUp(Dialer dialer) throws IOException {
    loop = dialer.loop();
    InetAddress own = dialer.bind().orElseGet(InetAddress::getLoopbackAddress);
    socket = new UdpSocket(loop, Optional.of(own), this::bounce);
    self = new InetSocketAddress(own, socket.port());
  }

  /** Returns how often the packet came back. It waits, and so is not for the dialer's loop. */
  public static int run(Dialer dialer) {
    try {
      var warmUp = new SocketWarmUp(dialer);
      try {
        warmUp.loop.execute(() -> warmUp.socket.send(new byte[1000], warmUp.self));
        return warmUp.done.completeOnTimeout(0, TIMEOUT_SECONDS, TimeUnit.SECONDS).join();
      } finally {
        warmUp.socket.close();
      }
    } catch (IOException | RejectedExecutionException toldOfByTheCall) {
      return 0;
    }
  }

  /** By way of a timer, as a call's packets go. */
  private void bounce(byte[] packet, InetSocketAddress from) {
    if (++bounces == BOUNCES) {
      done.complete(bounces);
    } else if (from.equals(self)) {
      var unused = loop.schedule(() -> socket.send(packet, self), 0, TimeUnit.NANOSECONDS);
    }
  }
}
