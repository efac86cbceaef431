package org.steadycall.transport.rtp.feedback;

import java.util.ArrayList;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.ArrivalMeter;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.clock.OffsetEstimator;
import org.steadycall.congestion.sender.PacketFeedback;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.wire.Unwrapper;

/** Reads a browser's lists of arrivals, and runs DCCC's meter here on them. */
final class TwccSender {
  private final SendHistory history;
  private ArrivalMeter meter = new ArrivalMeter();
  private @Nullable Timestamp origin;
  private long lastTicks;
  private Timestamp lastArrival = Timestamp.ZERO;
  private @Nullable OffsetEstimator clocks;

  TwccSender(SendHistory history) {
    this.history = history;
  }

  /** Forgets what the packets so far showed of the path. */
  void restart() {
    meter = new ArrivalMeter();
    clocks = null;
  }

  /** How the peer's clock stands to ours; empty until the first arrivals are listed. */
  Optional<OffsetEstimator> clocks() {
    return Optional.ofNullable(clocks);
  }

  /** Empty for a list of nothing new. */
  Optional<PacketFeedback> onArrivals(Rtcp.Arrivals message, Timestamp now) {
    long first = Unwrapper.nearest(message.firstSequence(), history.lastSequence());
    var arrivals = new TreeMap<Long, Integer>();
    message.arrivals().forEach(arrival -> arrivals.put(first + arrival.index(), arrival.ticks()));
    Long last = arrivals.floorKey(history.lastSequence());
    if (last == null) {
      return Optional.empty();
    }
    var packets = new ArrayList<PacketResult>();
    lastArrival = Timestamp.ZERO;
    for (SendHistory.Sent sent : history.take(first, last)) {
      Optional<Timestamp> at =
          Optional.ofNullable(arrivals.get(sent.stamp().sequence()))
              .map(ticks -> timeOf(ticks, now));
      packets.add(sent.result(at));
      if (at.isPresent()) {
        meter.onPacket(sent.stamp(), sent.total(), at.get());
        lastArrival = lastArrival.orLater(at.get());
      }
    }
    // The list left no sooner than its last packet arrived.
    return PacketTiming.quickest(packets, lastArrival, now)
        .map(
            exchange -> {
              clocks = clocks == null ? new OffsetEstimator(exchange) : clocks;
              return PacketTiming.feedback(packets, exchange, clocks);
            });
  }

  /** To be asked after a list with news. Empty until a round trip's worth has been listed. */
  Optional<Feedback> report(Timestamp now) {
    return clocks()
        .flatMap(
            known ->
                meter
                    .poll(lastArrival)
                    .map(
                        report ->
                            new Feedback(
                                report.transit().minus(known.offsetAt(now)),
                                known.baseOutboundDelay(),
                                report.transit().plus(now.since(lastArrival)),
                                report.sent(),
                                report.received(),
                                report.loss())));
  }

  /** The peer's ticks wrap, and count from anywhere. The first is laid at our own time. */
  private Timestamp timeOf(int ticks, Timestamp now) {
    if (origin == null) {
      origin = now.minus(Rtcp.Arrival.TICK.times(ticks));
      lastTicks = ticks;
    }
    lastTicks += ticks - (int) lastTicks;
    return origin.plus(new TimeDelta(lastTicks * Rtcp.Arrival.TICK.nanos()));
  }
}
