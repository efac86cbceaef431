package org.steadycall.transport.connection.router;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** The Port Control Protocol's MAP (RFC 6887, sections 7 and 11). */
final class Pcp implements MappingProtocol {
  private static final int VERSION = 2;
  private static final int MAP = 1;
  private static final int RESPONSE = 0x80;
  private static final int UDP = 17;
  private static final int MESSAGE_BYTES = 60;

  private final Router router;
  private final int port;

  /** Shows the router that a renewal or a removal is from the mapping's owner. */
  private final byte[] nonce = new byte[12];

  private int outsidePort;

  Pcp(Router router, int port) {
    this.router = router;
    this.port = port;
    outsidePort = port;
    new SecureRandom().nextBytes(nonce);
  }

  @Override
  public Mapping map(int seconds) throws IOException, MalformedException {
    Mapping mapping = parse(router.ask(request(seconds)), nonce);
    outsidePort = mapping.address().getPort();
    return mapping;
  }

  @Override
  public void unmap() throws IOException {
    outsidePort = 0;
    router.ask(request(0));
  }

  private byte[] request(int seconds) {
    return ByteBuffer.allocate(MESSAGE_BYTES)
        .put((byte) VERSION)
        .put((byte) MAP)
        .putShort((short) 0)
        .putInt(seconds)
        .put(asIpv6(router.self().getAddress()))
        .put(nonce)
        .putInt(UDP << 24)
        .putShort((short) port)
        .putShort((short) outsidePort)
        .put(asIpv6(new byte[4]))
        .array();
  }

  private static byte[] asIpv6(byte[] ipv4) {
    return ByteBuffer.allocate(16).putLong(0).putInt(0xffff).put(ipv4).array();
  }

  static Mapping parse(byte[] response, byte[] nonce) throws MalformedException {
    var in = new Reader(response);
    if (in.u8() != VERSION || in.u8() != (RESPONSE | MAP) || (in.u16() & 0xff) != 0) {
      throw new MalformedException("PCP was refused");
    }
    long seconds = in.u32();
    in.skip(16); // The router's uptime, and reserved bytes.
    if (!Arrays.equals(in.take(nonce.length), nonce)) {
      throw new MalformedException("another request's response");
    }
    in.skip(6); // The protocol and our own port.
    int port = in.u16();
    return Mapping.of(in.take(16), port, seconds);
  }
}
