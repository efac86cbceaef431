package org.steadycall.transport.rtp.repair;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.steadycall.congestion.sender.Repair;
import org.steadycall.congestion.units.Timestamp;

/**
 * Has each FEC packet cover the last few frames. A lone loss is then mended by the next FEC packet,
 * and a burst as soon as there have been as many of those as were lost.
 *
 * @param <P> what stands for a packet
 */
final class SlidingFecEncoder<P> implements FecEncoder<P> {
  /** A larger frame is covered piece by piece. */
  private static final int MAX_PIECE = SlidingFec.MAX_PACKETS / 4;

  /** The latest pieces, oldest first. */
  private final Deque<List<P>> window = new ArrayDeque<>();

  /** The part of a FEC packet that earlier frames have earned. */
  private double credit;

  @Override
  public List<List<P>> addFrame(List<P> packets, Repair repair, Timestamp now) {
    var groups = new ArrayList<List<P>>();
    int pieces = (packets.size() + MAX_PIECE - 1) / MAX_PIECE;
    for (int i = 0; i < pieces; i++) {
      List<P> piece =
          packets.subList(i * packets.size() / pieces, (i + 1) * packets.size() / pieces);
      window.add(piece);
      // The frame before is always covered, since a gap at its end is noticed only now.
      while (window.size() > Math.max(2, repair.framesInFecSpan())
          || window.stream().mapToInt(List::size).sum() > SlidingFec.MAX_PACKETS) {
        window.remove();
      }
      int frames = repair.framesInFecSpan();
      credit += (double) repair.lossesToMend(piece.size() * frames, frames) / frames;
      for (; credit >= 1; credit--) {
        groups.add(window.stream().flatMap(List::stream).toList());
      }
    }
    return groups;
  }

  @Override
  public double share(int framePackets, Repair repair) {
    int frames = repair.framesInFecSpan();
    int covered = Math.min(framePackets, MAX_PIECE) * frames;
    return (double) repair.lossesToMend(covered, frames) / covered;
  }

  @Override
  public void clear() {
    window.clear();
  }
}
