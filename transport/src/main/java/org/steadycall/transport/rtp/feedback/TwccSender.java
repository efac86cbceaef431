package org.steadycall.transport.rtp.feedback;

import java.nio.ByteBuffer;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.ArrivalMeter;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.clock.Exchange;
import org.steadycall.congestion.clock.OffsetEstimator;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.wire.Unwrapper;

/** Numbers each packet, and runs DCCC's meter here on the arrivals that the peer lists. */
public final class TwccSender {
  /** Several seconds at the highest rate. A report on anything older is of no use. */
  private static final int MAX_UNREPORTED = 1 << 13;

  private record Sent(ArrivalMeter.Stamp stamp, DataSize size) {}

  private final Stamper stamper;
  private final NavigableMap<Long, Sent> unreported = new TreeMap<>();
  private ArrivalMeter meter = new ArrivalMeter();
  private DataSize inFlight = DataSize.ZERO;
  private @Nullable Timestamp origin;
  private long lastTicks;
  private @Nullable OffsetEstimator clocks;

  public TwccSender(Timestamp now) {
    stamper = new Stamper(now);
  }

  /** The extension for a packet that leaves now. */
  public byte[] stamp(DataSize onWire, TimeDelta roundTrip, Timestamp now) {
    ArrivalMeter.Stamp stamp = stamper.next(onWire, roundTrip, now);
    unreported.put(stamp.sequence(), new Sent(stamp, onWire));
    inFlight = inFlight.plus(onWire);
    forgetThrough(stamp.sequence() - MAX_UNREPORTED);
    return ByteBuffer.allocate(2).putShort((short) stamp.sequence()).array();
  }

  public DataSize inFlight() {
    return inFlight;
  }

  /** Gives up on the packets so far, and on what they showed of the path. */
  public void restart() {
    forgetThrough(stamper.lastSequence());
    meter = new ArrivalMeter();
    clocks = null;
  }

  /** How the peer's clock stands to ours; empty until the first arrivals are listed. */
  public Optional<OffsetEstimator> clocks() {
    return Optional.ofNullable(clocks);
  }

  /** Empty until a round trip's worth of packets has been listed. */
  public Optional<Feedback> onArrivals(Rtcp.Arrivals message, Timestamp now) {
    long first = Unwrapper.nearest(message.firstSequence(), stamper.lastSequence());
    Exchange quickest = null;
    Timestamp lastArrival = Timestamp.ZERO;
    long highest = -1;
    for (Rtcp.Arrival arrival : message.arrivals()) {
      Sent sent = unreported.get(first + arrival.index());
      if (sent == null) {
        continue;
      }
      Timestamp at = timeOf(arrival.ticks(), now);
      meter.onPacket(sent.stamp(), sent.size(), at);
      lastArrival = lastArrival.orLater(at);
      highest = sent.stamp().sequence();
      var exchange = new Exchange(sent.stamp().sentAt(), at, at, now);
      quickest =
          quickest == null || quickest.outbound().exceeds(exchange.outbound())
              ? exchange
              : quickest;
    }
    if (quickest == null) {
      return Optional.empty();
    }
    forgetThrough(highest);

    // The list left no sooner than its last packet arrived, which makes a clock exchange of it.
    var exchange = new Exchange(quickest.originate(), quickest.receive(), lastArrival, now);
    if (clocks == null) {
      clocks = new OffsetEstimator(exchange);
    } else {
      clocks.add(exchange);
    }
    TimeDelta offset = clocks.offsetAt(now);
    TimeDelta leastDelay = clocks.baseOutboundDelay();
    TimeDelta transitBack = now.since(lastArrival);
    return meter
        .poll(lastArrival)
        .map(
            report ->
                new Feedback(
                    report.transit().minus(offset),
                    leastDelay,
                    report.transit().plus(transitBack),
                    report.sent(),
                    report.received(),
                    report.loss()));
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

  private void forgetThrough(long sequence) {
    while (!unreported.isEmpty() && unreported.firstKey() <= sequence) {
      inFlight = inFlight.minus(unreported.pollFirstEntry().getValue().size());
    }
  }
}
