package org.steadycall.transport.rtp.rtcp;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;

/** The messages that a call uses. Any other kind is passed over when read. */
public sealed interface Rtcp {
  /** What a sender has sent. The counters wrap at 32 bits. */
  record SenderInfo(long ntpTime, int rtpTime, int packets, int octets) {}

  /**
   * What a receiver saw of one source.
   *
   * @param fractionLost in 256ths
   * @param lastSenderReport the middle 32 bits of its NTP time, or zero
   * @param sinceSenderReport in 65536ths of a second
   */
  record Block(
      int ssrc,
      int fractionLost,
      int totalLost,
      int highestSequence,
      int jitter,
      int lastSenderReport,
      int sinceSenderReport) {}

  /** A sender report if {@code sent} is present, and a receiver report if not. */
  record Reports(int ssrc, Optional<SenderInfo> sent, List<Block> blocks) implements Rtcp {}

  /** A source description. It is written, since RFC 3550 requires it, and never read. */
  record Name(int ssrc, String cname) implements Rtcp {}

  record Bye(int ssrc) implements Rtcp {}

  /**
   * The time at which a receiver sent this, to be echoed so that it learns the round trip (RFC
   * 3611).
   */
  record ReferenceTime(int ssrc, long ntpTime) implements Rtcp {}

  /** The echo, which is sent at once. It is written, and never read. */
  record ReferenceEcho(int ssrc, ReferenceTime reference) implements Rtcp {}

  /** Asks for packets again, by their 16-bit sequence numbers in the order they were sent. */
  record Nack(int ssrc, int mediaSsrc, List<Integer> sequences) implements Rtcp {}

  /** Asks for a keyframe. */
  record PictureLoss(int ssrc, int mediaSsrc) implements Rtcp {}

  /** An application's own message. Its name is four ASCII letters; its data is whole words. */
  record App(int ssrc, String name, int subtype, byte[] data) implements Rtcp {
    public boolean is(String name, int subtype) {
      return this.name.equals(name) && this.subtype == subtype;
    }
  }

  /**
   * When a packet arrived.
   *
   * @param index how far its transport-wide number is after the message's first
   * @param ticks on the receiver's clock; they wrap
   */
  record Arrival(int index, int ticks) {
    public static final TimeDelta TICK = millis(0.25);
  }

  /** Transport-wide-cc feedback. The packets that it passes over are missing. */
  record Arrivals(int ssrc, int mediaSsrc, int firstSequence, int number, List<Arrival> arrivals)
      implements Rtcp {}
}
