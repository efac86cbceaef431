package org.steadycall.transport.rtp.h264;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** NAL unit types (H.264 table 7-1, RFC 6184 table 1), and the Annex B framing around units. */
final class Nal {
  static final int IDR = 5;
  static final int SEI = 6;
  static final int SPS = 7;
  static final int DELIMITER = 9;
  static final int STAP_A = 24;
  static final int FU_A = 28;

  static final int FU_START = 0x80;
  static final int FU_END = 0x40;

  private Nal() {}

  static int type(int header) {
    return header & 0x1f;
  }

  /** The header with its type replaced, and its importance kept. */
  static int retyped(int header, int type) {
    return (header & 0xe0) | type;
  }

  /** The units of an access unit, without their start codes. */
  static List<byte[]> split(byte[] annexB) {
    var units = new ArrayList<byte[]>();
    for (int code = nextStartCode(annexB, 0); code < annexB.length; ) {
      int from = code + 3;
      code = nextStartCode(annexB, from);
      int to = code;
      while (to > from && annexB[to - 1] == 0) {
        to--; // No unit ends in zero, so this is the lead of a four-byte start code.
      }
      if (to > from) {
        units.add(Arrays.copyOfRange(annexB, from, to));
      }
    }
    return units;
  }

  private static int nextStartCode(byte[] data, int from) {
    // Most bytes can be no part of a start code, and each of those rules out three places.
    for (int i = from; i + 2 < data.length; i += data[i + 2] == 0 ? 1 : 3) {
      if (data[i + 2] == 1 && data[i + 1] == 0 && data[i] == 0) {
        return i;
      }
    }
    return data.length;
  }
}
