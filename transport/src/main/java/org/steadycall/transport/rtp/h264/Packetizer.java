package org.steadycall.transport.rtp.h264;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Cuts an access unit into RTP payloads. */
public final class Packetizer {
  private Packetizer() {}

  /** Small units share a STAP-A, and large ones go as FU-A fragments of even size. */
  public static List<byte[]> packetize(byte[] accessUnit, int maxBytes) {
    var payloads = new ArrayList<byte[]>();
    var gathered = new ArrayList<byte[]>();
    for (byte[] unit : Nal.split(accessUnit)) {
      if (Nal.type(unit[0]) == Nal.SEI) {
        continue; // x264's is 600 bytes about its own settings, which no decoder needs.
      }
      if (aggregateSize(gathered) + 2 + unit.length > maxBytes) {
        flush(gathered, payloads);
      }
      if (unit.length > maxBytes) {
        fragment(unit, maxBytes, payloads);
      } else {
        gathered.add(unit);
      }
    }
    flush(gathered, payloads);
    return payloads;
  }

  private static int aggregateSize(List<byte[]> units) {
    return 1 + units.stream().mapToInt(unit -> 2 + unit.length).sum();
  }

  private static void flush(List<byte[]> units, List<byte[]> payloads) {
    if (units.size() == 1) {
      payloads.add(units.get(0));
    } else if (units.size() > 1) {
      int importance = units.stream().mapToInt(unit -> unit[0] & 0x60).max().orElseThrow();
      ByteBuffer out =
          ByteBuffer.allocate(aggregateSize(units)).put((byte) (importance | Nal.STAP_A));
      units.forEach(unit -> out.putShort((short) unit.length).put(unit));
      payloads.add(out.array());
    }
    units.clear();
  }

  private static void fragment(byte[] unit, int maxBytes, List<byte[]> payloads) {
    int body = unit.length - 1;
    int pieces = (body + maxBytes - 3) / (maxBytes - 2);
    for (int i = 0, from = 1; i < pieces; i++) {
      int length = body / pieces + (i < body % pieces ? 1 : 0);
      int edges = (i == 0 ? Nal.FU_START : 0) | (i == pieces - 1 ? Nal.FU_END : 0);
      payloads.add(
          ByteBuffer.allocate(2 + length)
              .put((byte) Nal.retyped(unit[0], Nal.FU_A))
              .put((byte) (edges | Nal.type(unit[0])))
              .put(unit, from, length)
              .array());
      from += length;
    }
  }
}
