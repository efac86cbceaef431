package org.steadycall.transport.rtp.repair;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.steadycall.transport.rtp.packet.RtpPacket;

/**
 * A retransmission is the original packet on another stream, its number in front of its payload.
 */
public final class Rtx {
  public static final int HEADER_BYTES = 2;

  private Rtx() {}

  public static RtpPacket wrap(RtpPacket original, int payloadType, int sequence, int ssrc) {
    byte[] payload =
        ByteBuffer.allocate(HEADER_BYTES + original.payload().length)
            .putShort((short) original.sequence())
            .put(original.payload())
            .array();
    return new RtpPacket(
        payloadType,
        original.marker(),
        sequence,
        original.timestamp(),
        ssrc,
        original.extensions(),
        payload);
  }

  /** Empty for a packet of padding alone, which browsers send to probe the path. */
  public static Optional<RtpPacket> unwrap(RtpPacket rtx, int payloadType, int ssrc) {
    byte[] payload = rtx.payload();
    if (payload.length < HEADER_BYTES) {
      return Optional.empty();
    }
    int sequence = ByteBuffer.wrap(payload).getShort() & 0xffff;
    byte[] original = Arrays.copyOfRange(payload, HEADER_BYTES, payload.length);
    return Optional.of(
        new RtpPacket(
            payloadType, rtx.marker(), sequence, rtx.timestamp(), ssrc, Map.of(), original));
  }
}
