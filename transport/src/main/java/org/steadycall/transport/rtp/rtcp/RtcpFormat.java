package org.steadycall.transport.rtp.rtcp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** Reads and writes compound RTCP packets. */
public final class RtcpFormat {
  private static final int SENDER_REPORT = 200;
  private static final int RECEIVER_REPORT = 201;
  private static final int DESCRIPTION = 202;
  private static final int BYE = 203;
  private static final int APP = 204;
  private static final int TRANSPORT_FEEDBACK = 205;
  private static final int PAYLOAD_FEEDBACK = 206;
  private static final int EXTENDED_REPORT = 207;
  private static final int NACK = 1;
  private static final int ARRIVALS = 15;
  private static final int PICTURE_LOSS = 1;
  private static final int CNAME = 1;
  private static final int REFERENCE_TIME = 4;
  private static final int REFERENCE_ECHO = 5;

  /** More than the longest packet that a call writes. */
  private static final int MAX_BYTES = 2048;

  private RtcpFormat() {}

  /** Tells RTCP from RTP on a shared port (RFC 5761, section 4). */
  public static boolean isRtcp(byte[] packet) {
    return packet.length > 1 && (packet[1] & 0xe0) == 0xc0;
  }

  public static List<Rtcp> parse(byte[] compound) throws MalformedException {
    var messages = new ArrayList<Rtcp>();
    for (var in = new Reader(compound); in.remaining() > 0; ) {
      int flags = in.u8();
      if (flags >> 6 != 2) {
        throw new MalformedException("not RTCP version 2");
      }
      int type = in.u8();
      Reader body = in.slice(4 * in.u16());
      parse(type, flags & 0x1f, (flags & 0x20) == 0 ? body : body.unpadded())
          .ifPresent(messages::add);
    }
    return messages;
  }

  private static Optional<Rtcp> parse(int type, int count, Reader in) throws MalformedException {
    return Optional.ofNullable(
        switch (type) {
          case SENDER_REPORT, RECEIVER_REPORT -> parseReports(type == SENDER_REPORT, count, in);
          case BYE -> count > 0 ? new Rtcp.Bye(in.i32()) : null;
          case APP ->
              new Rtcp.App(
                  in.i32(), new String(in.take(4), US_ASCII), count, in.take(in.remaining()));
          case TRANSPORT_FEEDBACK ->
              switch (count) {
                case NACK -> parseNack(in);
                case ARRIVALS -> ArrivalsFormat.parse(in);
                default -> null;
              };
          case PAYLOAD_FEEDBACK ->
              count == PICTURE_LOSS ? new Rtcp.PictureLoss(in.i32(), in.i32()) : null;
          case EXTENDED_REPORT -> findReferenceTime(in).orElse(null);
          default -> null;
        });
  }

  private static Rtcp parseReports(boolean fromSender, int count, Reader in)
      throws MalformedException {
    int ssrc = in.i32();
    Optional<Rtcp.SenderInfo> sent =
        fromSender
            ? Optional.of(new Rtcp.SenderInfo(in.i64(), in.i32(), in.i32(), in.i32()))
            : Optional.empty();
    var blocks = new ArrayList<Rtcp.Block>();
    for (int i = 0; i < count; i++) {
      blocks.add(
          new Rtcp.Block(
              in.i32(), in.u8(), in.u24() << 8 >> 8, in.i32(), in.i32(), in.i32(), in.i32()));
    }
    return new Rtcp.Reports(ssrc, sent, blocks);
  }

  private static Rtcp parseNack(Reader in) throws MalformedException {
    int ssrc = in.i32();
    int mediaSsrc = in.i32();
    var sequences = new ArrayList<Integer>();
    while (in.remaining() > 0) {
      int first = in.u16();
      for (int bits = in.u16() << 1 | 1; bits != 0; bits &= bits - 1) {
        sequences.add((first + Integer.numberOfTrailingZeros(bits)) & 0xffff);
      }
    }
    return new Rtcp.Nack(ssrc, mediaSsrc, sequences);
  }

  private static Optional<Rtcp> findReferenceTime(Reader in) throws MalformedException {
    int ssrc = in.i32();
    while (in.remaining() > 0) {
      int type = in.u16() >> 8;
      Reader block = in.slice(4 * in.u16());
      if (type == REFERENCE_TIME) {
        return Optional.of(new Rtcp.ReferenceTime(ssrc, block.i64()));
      }
    }
    return Optional.empty();
  }

  public static byte[] encode(List<? extends Rtcp> messages) {
    ByteBuffer out = ByteBuffer.allocate(MAX_BYTES);
    for (Rtcp message : messages) {
      int start = out.position();
      int header = encodeBody(message, out.position(start + 4));
      out.position((out.position() + 3) & ~3);
      out.putInt(start, header | ((out.position() - start) / 4 - 1));
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Returns the header that goes before the body, without its length. */
  private static int encodeBody(Rtcp message, ByteBuffer out) {
    if (message instanceof Rtcp.Reports reports) {
      encodeReports(reports, out);
      return header(
          reports.sent().isPresent() ? SENDER_REPORT : RECEIVER_REPORT, reports.blocks().size());
    }
    if (message instanceof Rtcp.Name name) {
      byte[] cname = name.cname().getBytes(US_ASCII);
      out.putInt(name.ssrc()).put((byte) CNAME).put((byte) cname.length).put(cname).put((byte) 0);
      return header(DESCRIPTION, 1);
    }
    if (message instanceof Rtcp.Bye bye) {
      out.putInt(bye.ssrc());
      return header(BYE, 1);
    }
    if (message instanceof Rtcp.Nack nack) {
      encodeNack(nack, out);
      return header(TRANSPORT_FEEDBACK, NACK);
    }
    if (message instanceof Rtcp.Arrivals arrivals) {
      ArrivalsFormat.encode(arrivals, out);
      return header(TRANSPORT_FEEDBACK, ARRIVALS);
    }
    if (message instanceof Rtcp.PictureLoss loss) {
      out.putInt(loss.ssrc()).putInt(loss.mediaSsrc());
      return header(PAYLOAD_FEEDBACK, PICTURE_LOSS);
    }
    if (message instanceof Rtcp.ReferenceTime reference) {
      out.putInt(reference.ssrc()).putInt(REFERENCE_TIME << 24 | 2).putLong(reference.ntpTime());
      return header(EXTENDED_REPORT, 0);
    }
    if (message instanceof Rtcp.ReferenceEcho echo) {
      out.putInt(echo.ssrc()).putInt(REFERENCE_ECHO << 24 | 3).putInt(echo.reference().ssrc());
      out.putInt((int) (echo.reference().ntpTime() >> 16)).putInt(0);
      return header(EXTENDED_REPORT, 0);
    }
    var app = (Rtcp.App) message;
    out.putInt(app.ssrc()).put(app.name().getBytes(US_ASCII)).put(app.data());
    return header(APP, app.subtype());
  }

  private static void encodeReports(Rtcp.Reports reports, ByteBuffer out) {
    out.putInt(reports.ssrc());
    reports
        .sent()
        .ifPresent(
            sent ->
                out.putLong(sent.ntpTime())
                    .putInt(sent.rtpTime())
                    .putInt(sent.packets())
                    .putInt(sent.octets()));
    for (Rtcp.Block block : reports.blocks()) {
      out.putInt(block.ssrc()).putInt(block.fractionLost() << 24 | (block.totalLost() & 0xffffff));
      out.putInt(block.highestSequence()).putInt(block.jitter());
      out.putInt(block.lastSenderReport()).putInt(block.sinceSenderReport());
    }
  }

  /** Each entry is a sequence number, and a bit for each of the sixteen after it. */
  private static void encodeNack(Rtcp.Nack nack, ByteBuffer out) {
    out.putInt(nack.ssrc()).putInt(nack.mediaSsrc());
    List<Integer> sequences = nack.sequences();
    for (int i = 0; i < sequences.size(); ) {
      int first = sequences.get(i);
      int bits = 0;
      for (; i < sequences.size() && ((sequences.get(i) - first) & 0xffff) <= 16; i++) {
        bits |= 1 << ((sequences.get(i) - first) & 0xffff);
      }
      out.putShort((short) first).putShort((short) (bits >> 1));
    }
  }

  private static int header(int type, int count) {
    return (0x80 | count) << 24 | type << 16;
  }
}
