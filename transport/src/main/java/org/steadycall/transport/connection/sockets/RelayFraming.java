package org.steadycall.transport.connection.sockets;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import java.util.function.Consumer;
import org.steadycall.transport.events.Faults;

/** Cuts a relay's stream into STUN and ChannelData messages (RFC 8656, section 12.5). */
final class RelayFraming extends ByteToMessageDecoder {
  private final Consumer<byte[]> receiver;

  RelayFraming(Consumer<byte[]> receiver) {
    this.receiver = receiver;
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (in.readableBytes() < 4) {
      return;
    }
    int header = in.getUnsignedByte(in.readerIndex()) < 0x40 ? 20 : 4;
    int body = in.getUnsignedShort(in.readerIndex() + 2);
    int length = header + body + (-body & 3);
    if (in.readableBytes() >= length) {
      receiver.accept(ByteBufUtil.getBytes(in.readSlice(length)));
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    Faults.reportIfError(cause);
    var unused = context.close();
  }
}
