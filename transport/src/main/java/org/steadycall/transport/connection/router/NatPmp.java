package org.steadycall.transport.connection.router;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** The NAT Port Mapping Protocol (RFC 6886, sections 3.2 to 3.4). Its version is zero. */
final class NatPmp implements MappingProtocol {
  private static final int ADDRESS = 0;
  private static final int MAP_UDP = 1;
  private static final int RESPONSE = 0x80;

  private final Router router;
  private final int port;
  private int outsidePort;

  NatPmp(Router router, int port) {
    this.router = router;
    this.port = port;
    outsidePort = port;
  }

  @Override
  public Mapping map(int seconds) throws IOException, MalformedException {
    byte[] ip = parseAddress(router.ask(new byte[] {0, ADDRESS}));
    Mapping mapping = parseMapping(router.ask(request(seconds)), ip);
    outsidePort = mapping.address().getPort();
    return mapping;
  }

  @Override
  public void unmap() throws IOException {
    outsidePort = 0;
    router.ask(request(0));
  }

  private byte[] request(int seconds) {
    return ByteBuffer.allocate(12)
        .putShort((short) MAP_UDP)
        .putShort((short) 0)
        .putShort((short) port)
        .putShort((short) outsidePort)
        .putInt(seconds)
        .array();
  }

  static byte[] parseAddress(byte[] response) throws MalformedException {
    return body(response, ADDRESS).take(4);
  }

  static Mapping parseMapping(byte[] response, byte[] ip) throws MalformedException {
    Reader in = body(response, MAP_UDP);
    in.skip(2); // Our own port.
    return Mapping.of(ip, in.u16(), in.u32());
  }

  private static Reader body(byte[] response, int opcode) throws MalformedException {
    var in = new Reader(response);
    if (in.u16() != (RESPONSE | opcode) || in.u16() != 0) {
      throw new MalformedException("NAT-PMP was refused");
    }
    in.skip(4); // The router's uptime.
    return in;
  }
}
