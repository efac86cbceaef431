package org.steadycall.transport.rtp.repair;

import java.util.List;
import org.steadycall.congestion.sender.Repair;
import org.steadycall.congestion.units.Timestamp;

/**
 * Decides how many FEC packets follow each frame, and which packets each covers.
 *
 * @param <P> what stands for a packet
 */
public interface FecEncoder<P> {
  /** Returns what each of the FEC packets that are to follow this frame covers, in order. */
  List<List<P>> addFrame(List<P> packets, Repair repair, Timestamp now);

  /** The FEC that frames of so many packets get, as a share of them. */
  double share(int framePackets, Repair repair);

  /** Forgets the packets so far, as when they will not be sent. */
  void clear();
}
