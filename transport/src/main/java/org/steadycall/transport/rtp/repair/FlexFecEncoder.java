package org.steadycall.transport.rtp.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.steadycall.congestion.sender.Repair;
import org.steadycall.congestion.units.Timestamp;

/**
 * Cuts a stream of frames into blocks, and says which packets of a block each FEC packet covers.
 * Each is covered once, and its neighbours by others.
 *
 * @param <P> what stands for a packet
 */
final class FlexFecEncoder<P> implements FecEncoder<P> {
  /** {@code share} is how much of its frame the packet is. */
  private record Uncovered<P>(P packet, double share, Timestamp addedAt) {}

  private final List<Uncovered<P>> uncovered = new ArrayList<>();
  private Timestamp lastFrameAt = Timestamp.ZERO;

  @Override
  public List<List<P>> addFrame(List<P> packets, Repair repair, Timestamp now) {
    packets.forEach(packet -> uncovered.add(new Uncovered<>(packet, 1.0 / packets.size(), now)));
    Timestamp nextFrameAt = now.plus(now.since(lastFrameAt));
    lastFrameAt = now;
    var groups = new ArrayList<List<P>>();
    while (!uncovered.isEmpty()) {
      int left = uncovered.size();
      if (left < FlexFec.MAX_PACKETS && mayWait(0, nextFrameAt, repair)) {
        break;
      }
      int blocks = (left + FlexFec.MAX_PACKETS - 1) / FlexFec.MAX_PACKETS;
      int size =
          blocks > 1 && mayWait(FlexFec.MAX_PACKETS, nextFrameAt, repair)
              ? FlexFec.MAX_PACKETS
              : left / blocks;
      List<Uncovered<P>> block = uncovered.subList(0, size);
      groups.addAll(interleave(block, repair));
      block.clear();
    }
    return groups;
  }

  @Override
  public double share(int framePackets, Repair repair) {
    int block =
        Math.min(
            framePackets * (repair.retransmissionFreezes() ? repair.framesInFecSpan() : 1),
            FlexFec.MAX_PACKETS);
    return (double) repair.lossesToMend(block, (double) block / framePackets) / block;
  }

  @Override
  public void clear() {
    uncovered.clear();
  }

  /**
   * A block's FEC comes only at its end, so frames share a block only where the other way is a
   * freeze.
   */
  private boolean mayWait(int index, Timestamp until, Repair repair) {
    return repair.retransmissionFreezes()
        && repair.fecSpan().exceeds(until.since(uncovered.get(index).addedAt()));
  }

  /** The FEC packets carry on the block's cycle, so that a burst across its end is mended too. */
  private List<List<P>> interleave(List<Uncovered<P>> block, Repair repair) {
    int size = block.size();
    int fec = repair.lossesToMend(size, block.stream().mapToDouble(Uncovered::share).sum());
    return IntStream.range(size, size + fec)
        .mapToObj(
            place ->
                IntStream.iterate(place % fec, at -> at < size, at -> at + fec)
                    .mapToObj(at -> block.get(at).packet())
                    .toList())
        .toList();
  }
}
