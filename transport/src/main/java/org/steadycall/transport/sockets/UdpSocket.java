package org.steadycall.transport.sockets;

import static org.steadycall.congestion.units.DataSize.bytes;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.Shaper;
import org.steadycall.transport.wire.Overhead;

/** A call's one socket, with an optional emulated link on the way out. Use it on its loop only. */
final class UdpSocket {
  /** Holds a keyframe, or what arrives in a pause for garbage collection. */
  private static final int BUFFER_BYTES = 1 << 20;

  private record Delayed(Timestamp at, byte[] data, InetSocketAddress to) {}

  private final NioDatagramChannel channel;
  private final int port;
  private final Shaper shaper;
  private final Deque<Delayed> delayed = new ArrayDeque<>();

  /** Binds to {@code address}, or with none to every address of both families. */
  UdpSocket(
      EventLoop loop,
      Optional<InetAddress> address,
      Shaper shaper,
      BiConsumer<byte[], InetSocketAddress> receiver)
      throws IOException {
    this.shaper = shaper;
    DatagramChannel socket = DatagramChannel.open();
    try {
      port = socket.bind(new InetSocketAddress(address.orElse(null), 0)).socket().getLocalPort();
    } catch (IOException e) {
      socket.close();
      throw e;
    }
    channel = new NioDatagramChannel(socket);
    channel.config().setOption(ChannelOption.SO_RCVBUF, BUFFER_BYTES);
    channel
        .pipeline()
        .addLast(
            new SimpleChannelInboundHandler<DatagramPacket>() {
              @Override
              protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
                receiver.accept(ByteBufUtil.getBytes(packet.content()), packet.sender());
              }

              @Override
              public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                // To UDP, an address that cannot be reached is one more way to lose a packet.
                if (!(cause instanceof IOException)) {
                  context.fireExceptionCaught(cause);
                }
              }
            });
    var unused = loop.register(channel);
  }

  int port() {
    return port;
  }

  void send(byte[] data, InetSocketAddress to, Timestamp now) {
    shaper
        .admit(data, bytes((long) data.length + Overhead.ipAndUdp(to)), now)
        .ifPresent(at -> delayed.add(new Delayed(at, data, to)));
    poll(now);
  }

  Timestamp nextDeadline() {
    return delayed.isEmpty() ? Timestamp.NEVER : delayed.getFirst().at();
  }

  /** Sends what the emulated link has delivered by now. */
  void poll(Timestamp now) {
    while (!delayed.isEmpty() && now.hasReached(nextDeadline())) {
      Delayed next = delayed.remove();
      // A network that takes nothing must not make us hoard packets.
      if (channel.isWritable()) {
        var unused =
            channel.writeAndFlush(
                new DatagramPacket(Unpooled.wrappedBuffer(next.data()), next.to()));
      }
    }
  }

  /** What the emulated link still holds is sent at once, since a goodbye is among it. */
  void close() {
    poll(Timestamp.NEVER);
    var unused = channel.close();
  }
}
