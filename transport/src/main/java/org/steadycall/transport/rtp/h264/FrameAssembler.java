package org.steadycall.transport.rtp.h264;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.wire.MalformedException;

/**
 * Puts packets in order and lets out only frames that will decode cleanly: a keyframe, or a whole
 * frame that directly follows the last one let out.
 */
public final class FrameAssembler {
  /** Seconds of video at the highest rate, and a bound on the size of one frame. */
  private static final int MAX_PACKETS = 4096;

  private final NavigableMap<Long, RtpPacket> waiting = new TreeMap<>();
  private final TreeSet<Long> keyframeStarts = new TreeSet<>();
  private long next = Long.MIN_VALUE;
  private boolean needsKeyframe = true;

  private final IntFunction<TimeDelta> positionOfTimestamp;

  public FrameAssembler(IntFunction<TimeDelta> positionOfTimestamp) {
    this.positionOfTimestamp = positionOfTimestamp;
  }

  /** Returns the frames that this packet completes, in order. */
  public List<ReceivedFrame> add(long sequence, RtpPacket packet) {
    if (sequence < next || waiting.putIfAbsent(sequence, packet) != null) {
      return List.of();
    }
    if (Depacketizer.startsKeyframe(packet.payload())) {
      keyframeStarts.add(sequence);
    }
    if (waiting.size() > MAX_PACKETS) {
      needsKeyframe = true;
      discardBefore(waiting.firstKey() + 1);
    }
    var frames = new ArrayList<ReceivedFrame>();
    while (takeNextFrame(frames) || takeKeyframe(frames)) {
      // Each frame may free the one after it.
    }
    return frames;
  }

  /** The first sequence number that is still of use. */
  public long next() {
    return next;
  }

  /** Whether frames are held up that only a keyframe can get past. */
  public boolean wantsKeyframe() {
    return needsKeyframe;
  }

  /** Lets out nothing more until a keyframe: a packet is gone for good, or the decoder failed. */
  public void restart() {
    needsKeyframe = true;
  }

  private boolean takeNextFrame(List<ReceivedFrame> frames) {
    return !needsKeyframe && take(next, true, frames);
  }

  private boolean takeKeyframe(List<ReceivedFrame> frames) {
    for (long start : List.copyOf(keyframeStarts)) {
      if (take(start, false, frames)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a frame's packets were used up. */
  private boolean take(long start, boolean followsOn, List<ReceivedFrame> frames) {
    OptionalLong end = endOfFrame(start);
    if (end.isEmpty()) {
      return false;
    }
    Optional<ReceivedFrame> frame =
        join(start, end.getAsLong()).filter(joined -> followsOn || joined.keyframe());
    if (frame.isEmpty() && !followsOn) {
      keyframeStarts.remove(start);
      return false;
    }
    frame.filter(joined -> joined.data().length > 0).ifPresent(frames::add);
    needsKeyframe = frame.isEmpty();
    discardBefore(end.getAsLong());
    return true;
  }

  /** One past the frame's last packet, if none is missing. */
  private OptionalLong endOfFrame(long start) {
    RtpPacket first = null;
    long expected = start;
    for (Map.Entry<Long, RtpPacket> entry : waiting.tailMap(start).entrySet()) {
      RtpPacket packet = entry.getValue();
      if (entry.getKey() != expected++) {
        break;
      }
      if (packet.payload().length == 0) {
        if (first == null) {
          return OptionalLong.of(expected);
        }
        continue;
      }
      first = first == null ? packet : first;
      if (packet.timestamp() != first.timestamp()) {
        return OptionalLong.of(expected - 1); // RFC 6184, section 5.1: the marker may be missing.
      }
      if (packet.marker()) {
        return OptionalLong.of(expected);
      }
    }
    return OptionalLong.empty();
  }

  private Optional<ReceivedFrame> join(long start, long end) {
    try {
      var frame = new Depacketizer();
      for (RtpPacket packet : waiting.subMap(start, end).values()) {
        frame.add(packet.payload());
      }
      return Optional.of(
          frame.finish(positionOfTimestamp.apply(requireNonNull(waiting.get(start)).timestamp())));
    } catch (MalformedException e) {
      return Optional.empty();
    }
  }

  private void discardBefore(long sequence) {
    next = sequence;
    waiting.headMap(sequence).clear();
    keyframeStarts.headSet(sequence).clear();
  }
}
