package org.steadycall.lab.sim;

import java.util.function.Consumer;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.link.Buffer;
import org.steadycall.lab.link.Link;
import org.steadycall.lab.link.LinkSpec;

/** One direction of a link in a run, with the queueing discipline in front of it. */
interface Bottleneck {
  /**
   * A packet on its way.
   *
   * @param onLeaving told when the packet will reach the far end
   */
  record Packet(Wire flow, DataSize size, Consumer<Timestamp> onLeaving, Runnable onLoss) {
    void cross(Link link, Timestamp now) {
      link.send(size, now).ifPresentOrElse(onLeaving, onLoss);
    }
  }

  void offer(Packet packet);

  static Bottleneck of(LinkSpec spec, long seed, Timeline timeline) {
    var link = new Link(spec, seed);
    return spec.buffer() instanceof Buffer.FqCodel
        ? new FqCodel(link, timeline)
        : packet -> packet.cross(link, timeline.now());
  }
}
