package org.steadycall.transport.connection.sctp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import org.steadycall.transport.connection.sctp.SctpPacket.Chunk;

/** The packets of a browser, to an association whose random numbers have the seed 1. */
public final class Browser {
  private static final int FIRST_TSN = -1;
  private static final int TAG = new Random(1).nextInt() | 1;

  private Browser() {}

  public static List<byte[]> opening() {
    byte[] init =
        ByteBuffer.allocate(16).putInt(7).putInt(65536).putInt(0x30003).putInt(FIRST_TSN).array();
    return List.of(
        packet(new Chunk(Chunk.INIT, 0, init)),
        packet(new Chunk(Chunk.COOKIE_ECHO, 0, new byte[4])));
  }

  /** One of each kind of chunk, for either part in the handshake. */
  public static List<byte[]> samples() {
    var samples = new ArrayList<>(opening());
    byte[] initAck =
        ByteBuffer.allocate(32)
            .putInt(7)
            .putInt(65536)
            .putInt(0x30003)
            .putInt(FIRST_TSN)
            .putInt(0x80080005)
            .putInt(0)
            .putInt(0x70008)
            .array();
    samples.addAll(
        List.of(
            packet(new Chunk(Chunk.INIT_ACK, 0, initAck)),
            packet(new Chunk(Chunk.COOKIE_ACK, 0, new byte[0])),
            state(0, "muted=true&picture=off"),
            fragment(3, DataChunk.ENDS, 9),
            fragment(2, DataChunk.BEGINS, 5),
            state(1, "playout&video.freezeCount=1&audio.totalSamplesReceived=480"),
            packet(
                new Sack(
                        new Random(1).ints(2).toArray()[1],
                        9000,
                        List.of(new Sack.Block(2, 3), new Sack.Block(6, 9)))
                    .encode()),
            packet(new Chunk(Chunk.HEARTBEAT, 0, new byte[5])),
            state(4, "bye")));
    return samples;
  }

  /** {@code place} counts its chunks from zero. */
  public static byte[] state(int place, String text) {
    return packet(
        new DataChunk(
                DataChunk.BEGINS | DataChunk.ENDS,
                FIRST_TSN + place,
                0,
                0,
                DataChunk.TEXT,
                text.getBytes(UTF_8))
            .encode());
  }

  static byte[] fragment(int place, int flags, int length) {
    return packet(
        new DataChunk(flags, FIRST_TSN + place, 2, 0, DataChunk.BINARY, new byte[length]).encode());
  }

  /** For the fuzzer, which would never get past the checksum. */
  public static byte[] withChecksum(byte[] packet) {
    if (packet.length < 12) {
      return packet;
    }
    ByteBuffer copy = ByteBuffer.wrap(packet.clone()).order(ByteOrder.LITTLE_ENDIAN).putInt(8, 0);
    var crc = new CRC32C();
    crc.update(copy.array());
    return copy.putInt(8, (int) crc.getValue()).array();
  }

  private static byte[] packet(Chunk chunk) {
    return new SctpPacket(5000, 5000, TAG, List.of(chunk)).encode();
  }
}
