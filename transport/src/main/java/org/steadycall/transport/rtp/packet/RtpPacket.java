package org.steadycall.transport.rtp.packet;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * One packet in the clear, without its padding or contributing sources.
 *
 * @param sequence 16 bits, as on the wire
 * @param extensions by id; those that we send have ids under 15 and 1 to 16 bytes
 */
public record RtpPacket(
    int payloadType,
    boolean marker,
    int sequence,
    int timestamp,
    int ssrc,
    Map<Integer, byte[]> extensions,
    byte[] payload) {
  public static final int HEADER_BYTES = 12;
  private static final int ONE_BYTE_FORM = 0xBEDE;
  private static final int TWO_BYTE_FORM = 0x1000;

  /** With this extension set beside any others; unchanged, if there is no id for it. */
  public RtpPacket withExtension(OptionalInt id, byte[] value) {
    if (id.isEmpty()) {
      return this;
    }
    // Error correction works on the encoded bytes, so their order must always be the same.
    var all = new TreeMap<>(extensions);
    all.put(id.getAsInt(), value);
    return new RtpPacket(payloadType, marker, sequence, timestamp, ssrc, all, payload);
  }

  public static RtpPacket parse(byte[] data) throws MalformedException {
    var in = new Reader(data);
    int flags = in.u8();
    if (flags >> 6 != 2) {
      throw new MalformedException("not RTP version 2");
    }
    int type = in.u8();
    int sequence = in.u16();
    int timestamp = in.i32();
    int ssrc = in.i32();
    in.skip(4 * (flags & 0x0f));
    Map<Integer, byte[]> extensions = (flags & 0x10) == 0 ? Map.of() : parseExtensions(in);
    Reader payload = (flags & 0x20) == 0 ? in : in.unpadded();
    return new RtpPacket(
        type & 0x7f,
        type >= 0x80,
        sequence,
        timestamp,
        ssrc,
        extensions,
        payload.take(payload.remaining()));
  }

  private static Map<Integer, byte[]> parseExtensions(Reader header) throws MalformedException {
    int form = header.u16();
    Reader in = header.slice(4 * header.u16());
    boolean oneByte = form == ONE_BYTE_FORM;
    var extensions = new HashMap<Integer, byte[]>();
    while ((oneByte || (form & 0xfff0) == TWO_BYTE_FORM) && in.remaining() > 0) {
      int first = in.u8();
      int id = oneByte ? first >> 4 : first;
      if (oneByte && id == 15) {
        break; // RFC 8285, section 4.2: the rest is not to be read.
      }
      if (id != 0) {
        extensions.put(id, in.take(oneByte ? (first & 0x0f) + 1 : in.u8()));
      }
    }
    return extensions;
  }

  public byte[] encode() {
    return encode(0);
  }

  /** With up to 255 bytes of padding. */
  public byte[] encode(int padding) {
    int elements = 0;
    for (byte[] value : extensions.values()) {
      elements += 1 + value.length;
    }
    int words = (elements + 3) / 4;
    int payloadAt = HEADER_BYTES + (words == 0 ? 0 : 4 + 4 * words);
    ByteBuffer out = ByteBuffer.allocate(payloadAt + payload.length + padding);
    if (padding > 0) {
      out.put(out.capacity() - 1, (byte) padding);
    }
    out.put((byte) ((words == 0 ? 0x80 : 0x90) | (padding == 0 ? 0 : 0x20)))
        .put((byte) (payloadType | (marker ? 0x80 : 0)));
    out.putShort((short) sequence).putInt(timestamp).putInt(ssrc);
    if (words > 0) {
      out.putShort((short) ONE_BYTE_FORM).putShort((short) words);
      extensions.forEach((id, value) -> out.put((byte) (id << 4 | (value.length - 1))).put(value));
    }
    return out.put(payloadAt, payload).array();
  }
}
