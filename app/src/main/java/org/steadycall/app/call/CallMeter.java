package org.steadycall.app.call;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Ending;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.Direction;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.tuning.Limit;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.transport.events.DropReason;
import org.steadycall.transport.events.PlayoutReport;
import org.steadycall.transport.events.ReceiveStats;
import org.steadycall.transport.events.SendStats;

/**
 * Gathers one participant's figures, and sums the call up. Use it on the phone's thread, unless a
 * method says otherwise.
 */
final class CallMeter {
  /** A report from the peer that is older than this says nothing of the present. */
  private static final TimeDelta STALE = seconds(1);

  private record Heard(PlayoutReport report, Timestamp at) {}

  private final Streams streams;
  private final VideoOut videoOut;
  private final VideoIn videoIn;
  private final UntoldChanges changes = new UntoldChanges();
  private final List<Limit> limits;
  private final DeliveryCheck delivery = new DeliveryCheck();
  private final CallLog log = new CallLog();
  private volatile Optional<ReceiveStats> reception = Optional.empty();
  private Map<DropReason, Long> dropped = Map.of();
  private final MachineLoad machine = new MachineLoad();
  private volatile Heard far = new Heard(PlayoutReport.NONE, Threads.now());
  private boolean begun;

  CallMeter(Streams streams, List<Limit> limits) {
    this.streams = streams;
    videoOut = streams.videoOut;
    videoIn = streams.videoIn;
    this.limits = limits;
  }

  /** May be called from any thread. */
  void setReception(ReceiveStats stats) {
    reception = Optional.of(stats);
  }

  /** May be called from any thread. */
  void setPeerPlayout(PlayoutReport report) {
    far = new Heard(report, Threads.now());
  }

  void setDropped(Map<DropReason, Long> packets) {
    dropped = packets;
  }

  void note(Change change) {
    changes.add(change);
  }

  /** Only the first sample has the heading. */
  Sample sample(SendStats stats, String peer, Supplier<Sample.Heading> heading) {
    Optional<Change> change = changes.take();
    delivery.add(stats, videoOut.frames() > 0);
    var figures = new Sample.Builder().of(peer).put(stats);
    reception.ifPresent(figures::put);
    videoOut.describe(figures);
    videoIn.describe(figures);
    Heard last = far;
    figures
        .put(Direction.INCOMING, streams.playout())
        .put(
            Direction.OUTGOING,
            STALE.exceeds(Threads.now().since(last.at())) ? last.report() : PlayoutReport.NONE);
    figures.put(Figure.CPU_LOAD, machine.load());
    change.ifPresent(
        made -> figures.put(Figure.CHANGE_AGE, Threads.now().since(made.at()).toSeconds()));
    if (!begun) {
      begun = true;
      figures.put(heading.get());
      machine.start();
    }
    Sample sample = figures.build(change.map(Change::text).orElse(""));
    log.add(sample);
    return sample;
  }

  /** {@code length} is empty for a call that never connected. */
  CallSummary summarise(Ending ending, Optional<TimeDelta> length) {
    machine.stop();
    var out = new CallSummary.Amount(videoOut.frames(), streams.voiceOut.sent());
    var in = new CallSummary.Amount(videoIn.frames(), streams.voiceIn.heard());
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
