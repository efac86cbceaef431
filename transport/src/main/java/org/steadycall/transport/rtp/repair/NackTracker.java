package org.steadycall.transport.rtp.repair;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Finds gaps in the sequence, and says when to ask for each packet and when to give up. */
public final class NackTracker {
  /** A packet that was only overtaken is here by then. */
  private static final TimeDelta REORDER_WAIT = millis(3);

  /** Allows for the wait in the sender's pacer. */
  private static final TimeDelta RETRY_SLACK = millis(20);

  /** After this long, and two tries, a keyframe is the quicker way back. */
  private static final TimeDelta REPAIR_TIMEOUT = seconds(1);

  /** More than this cost more to resend than a keyframe, and would not fit in one NACK. */
  private static final int MAX_MISSING = 200;

  private record Gap(Timestamp noticedAt, Timestamp askAt, int tries) {}

  private final NavigableMap<Long, Gap> missing = new TreeMap<>();
  private long highest;
  private boolean gaveUp;

  public NackTracker(long firstSequence) {
    highest = firstSequence;
  }

  public void onPacket(long sequence, Timestamp now) {
    missing.remove(sequence);
    if (missing.size() + sequence - highest > MAX_MISSING + 1) {
      giveUp();
    } else {
      for (long lost = highest + 1; lost < sequence; lost++) {
        missing.put(lost, new Gap(now, now.plus(REORDER_WAIT), 0));
      }
    }
    highest = Math.max(highest, sequence);
  }

  /** Stops asking for packets that a keyframe has made useless. */
  public void forgetBefore(long sequence) {
    missing.headMap(sequence).clear();
  }

  public Timestamp nextAskAt() {
    Timestamp next = Timestamp.NEVER;
    for (Gap gap : missing.values()) {
      next = next.orEarlier(gap.askAt());
    }
    return next;
  }

  /** The sequence numbers to ask for now, cut to 16 bits. */
  public List<Integer> poll(TimeDelta roundTrip, Timestamp now) {
    var due = new ArrayList<Integer>();
    for (Map.Entry<Long, Gap> entry : missing.entrySet()) {
      Gap gap = entry.getValue();
      if (now.isBefore(gap.askAt())) {
        continue;
      }
      if (gap.tries() >= 2 && now.since(gap.noticedAt()).exceeds(REPAIR_TIMEOUT)) {
        giveUp();
        return List.of();
      }
      entry.setValue(
          new Gap(gap.noticedAt(), now.plus(roundTrip).plus(RETRY_SLACK), gap.tries() + 1));
      due.add(entry.getKey().intValue() & 0xffff);
    }
    return due;
  }

  /** Whether a packet was given up on since this was last asked. */
  public boolean takeGaveUp() {
    boolean answer = gaveUp;
    gaveUp = false;
    return answer;
  }

  private void giveUp() {
    missing.clear();
    gaveUp = true;
  }
}
