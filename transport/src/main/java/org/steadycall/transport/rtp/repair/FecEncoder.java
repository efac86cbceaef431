package org.steadycall.transport.rtp.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.steadycall.congestion.sender.Repair;

/** Says which packets of a frame each FEC packet covers. */
public final class FecEncoder {
  private FecEncoder() {}

  /**
   * The places in the frame, for each FEC packet. Each is covered once, and its neighbours by
   * others.
   */
  public static List<List<Integer>> groups(int packets, Repair repair) {
    var groups = new ArrayList<List<Integer>>();
    int blocks = (packets + FecPacket.MAX_PACKETS - 1) / FecPacket.MAX_PACKETS;
    for (int block = 0; block < blocks; block++) {
      int from = block * packets / blocks;
      int to = (block + 1) * packets / blocks;
      int fec = repair.fecPackets(to - from);
      for (int first = from; first < from + fec; first++) {
        groups.add(IntStream.iterate(first, at -> at < to, at -> at + fec).boxed().toList());
      }
    }
    return groups;
  }
}
