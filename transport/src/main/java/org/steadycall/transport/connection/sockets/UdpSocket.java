package org.steadycall.transport.connection.sockets;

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
import java.util.Optional;
import java.util.function.BiConsumer;
import org.steadycall.transport.events.Faults;

/** A call's one socket. Use it on its loop only. */
final class UdpSocket {
  /** Holds a keyframe, or what arrives in a pause for garbage collection. */
  private static final int BUFFER_BYTES = 1 << 20;

  private final NioDatagramChannel channel;
  private final int port;

  /** Binds to {@code address}, or with none to every address of both families. */
  UdpSocket(
      EventLoop loop, Optional<InetAddress> address, BiConsumer<byte[], InetSocketAddress> receiver)
      throws IOException {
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
                  Faults.report(cause);
                }
              }
            });
    var unused = loop.register(channel);
  }

  int port() {
    return port;
  }

  void send(byte[] data, InetSocketAddress to) {
    // A network that takes nothing must not make us hoard packets.
    if (channel.isWritable()) {
      var unused = channel.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(data), to));
    }
  }

  void close() {
    var unused = channel.close();
  }
}
