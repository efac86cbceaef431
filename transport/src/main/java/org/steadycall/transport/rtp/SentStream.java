package org.steadycall.transport.rtp;

import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.clock.NtpFormat;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.rtcp.Rtcp;

/** One of our own sources: it numbers packets, and counts them for sender reports. */
final class SentStream {
  private final int ssrc;
  private int sequence;
  private int packets;
  private int octets;
  private boolean hasSent;

  SentStream(int ssrc, RandomGenerator random) {
    this.ssrc = ssrc;
    // RFC 3711, section 3.3.1: a start near the wrap could be misjudged if the first are lost.
    sequence = random.nextInt(1 << 15);
  }

  int ssrc() {
    return ssrc;
  }

  int nextSequence() {
    return sequence++ & 0xffff;
  }

  RtpPacket packet(int payloadType, boolean marker, int timestamp, byte[] payload) {
    return new RtpPacket(payloadType, marker, nextSequence(), timestamp, ssrc, Map.of(), payload);
  }

  void count(RtpPacket packet) {
    hasSent = true;
    packets++;
    octets += packet.payload().length;
  }

  /** {@code timestamp} is what a packet taken now would carry. Empty until one has been sent. */
  Optional<Rtcp.SenderInfo> report(int timestamp, Timestamp now) {
    return hasSent
        ? Optional.of(new Rtcp.SenderInfo(NtpFormat.encode(now), timestamp, packets, octets))
        : Optional.empty();
  }
}
