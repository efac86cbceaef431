package org.steadycall.app.call;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Ending;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.tuning.Limit;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.events.DropReason;
import org.steadycall.transport.events.ReceiveStats;
import org.steadycall.transport.events.SendStats;

/**
 * Gathers one participant's figures, and sums the call up. Use it on the phone's thread, unless a
 * method says otherwise.
 */
final class CallMeter {
  private final VideoOut videoOut;
  private final VideoIn videoIn;
  private final List<Limit> limits;
  private final DeliveryCheck delivery = new DeliveryCheck();
  private final CallLog log = new CallLog();
  private volatile Optional<ReceiveStats> reception = Optional.empty();
  private Map<DropReason, Long> dropped = Map.of();
  private boolean begun;

  CallMeter(VideoOut videoOut, VideoIn videoIn, List<Limit> limits) {
    this.videoOut = videoOut;
    this.videoIn = videoIn;
    this.limits = limits;
  }

  /** May be called from any thread. */
  void setReception(ReceiveStats stats) {
    reception = Optional.of(stats);
  }

  void setDropped(Map<DropReason, Long> packets) {
    dropped = packets;
  }

  /** Only the first sample has the heading. {@code changes} are what was tuned since the last. */
  Sample sample(SendStats stats, Supplier<Sample.Heading> heading, String changes) {
    delivery.add(stats, videoOut.frames() > 0);
    var figures = new Sample.Builder().put(stats);
    reception.ifPresent(figures::put);
    videoOut.describe(figures);
    videoIn.describe(figures);
    if (!begun) {
      begun = true;
      figures.put(heading.get());
    }
    Sample sample = figures.build(changes);
    log.add(sample);
    return sample;
  }

  /** {@code length} is empty for a call that never connected. */
  CallSummary summarise(
      Ending ending, Optional<TimeDelta> length, TimeDelta voiceSent, TimeDelta voiceHeard) {
    var out = new CallSummary.Amount(videoOut.frames(), voiceSent);
    var in = new CallSummary.Amount(videoIn.frames(), voiceHeard);
    return new CallSummary(
        judge(ending),
        length.map(time -> new CallSummary.Figures(time, out, in, log.whole(), dropped)),
        limits.stream().map(limit -> limit.judge(log)).toList());
  }

  /** A call that ended politely has still failed if its video went nowhere. */
  private Ending judge(Ending ending) {
    if (ending.failed()) {
      return ending;
    } else if (delivery.hasFailed()) {
      return Ending.Plain.VIDEO_UNDELIVERED;
    }
    return videoIn.failedAll() ? Ending.Plain.VIDEO_UNDECODABLE : ending;
  }
}
