package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.packet.PlayoutDelay;

/**
 * Chooses how long a browser holds each frame. Left to itself, it holds the picture for as long as
 * the voice. We cannot shorten its voice buffer, so the picture is held just enough to lead by no
 * more than lip sync allows. That buffer grows with the path's jitter, which is measured here as
 * Chromium's NetEq measures it.
 */
final class BrowserPlayout {
  /** On an even path, this has the picture lead Chromium's voice by about 80 ms. */
  private static final TimeDelta LEAST = millis(30);

  private static final TimeDelta VOICE_PACKET = millis(20);
  private static final TimeDelta MOST = millis(400);

  /** The delay changes by no more than this a frame, so that a change is never a freeze. */
  private static final TimeDelta STEP = millis(10);

  private static final TimeDelta INTERVAL = millis(500);

  /** Jitter is an interval's highest transit time above the lowest of so many intervals. */
  private static final int FLOOR_INTERVALS = 4;

  private static final int MEMORY_INTERVALS = 60;
  private static final double QUANTILE = 0.95;

  /** NetEq rounds its buffer up to whole packets. */
  private static final double MARGIN = 1.1;

  /** To wait for repairs, the picture gives up its lead, and no more. */
  private static final TimeDelta LEAD = millis(80);

  /** The round trip varies, so the wait for repairs is a mean over about a second of frames. */
  private static final double REPAIR_GAIN = 0.03;

  private record Interval(Timestamp began, TimeDelta least, TimeDelta most) {}

  private final Deque<TimeDelta> floors = new ArrayDeque<>();
  private final Deque<TimeDelta> jitters = new ArrayDeque<>();
  private @Nullable Interval interval;
  private TimeDelta wanted = LEAST;
  private TimeDelta forRepairs = TimeDelta.ZERO;
  private TimeDelta delay = LEAST;

  void onPackets(List<PacketResult> packets) {
    for (PacketResult packet : packets) {
      packet.arrivedAt().ifPresent(at -> add(packet.sentAt(), at.since(packet.sentAt())));
    }
  }

  /**
   * A lost voice packet's repeat comes a packet late, and the browser's buffer grows to wait for
   * it. {@code againstFreeze} is the delay at which a retransmission would be no freeze.
   */
  PlayoutDelay forNextFrame(boolean voiceIsRepeated, TimeDelta againstFreeze) {
    TimeDelta least = wanted.plus(voiceIsRepeated ? VOICE_PACKET : TimeDelta.ZERO);
    forRepairs =
        forRepairs.plus(
            againstFreeze.atMost(least.plus(LEAD)).minus(forRepairs).times(REPAIR_GAIN));
    delay = least.atLeast(forRepairs).atLeast(delay.minus(STEP)).atMost(delay.plus(STEP));
    return new PlayoutDelay(delay, delay);
  }

  private void add(Timestamp sentAt, TimeDelta transit) {
    if (interval != null && sentAt.since(interval.began()).exceeds(INTERVAL)) {
      learn(interval);
      interval = null;
    }
    interval =
        interval == null
            ? new Interval(sentAt, transit, transit)
            : new Interval(
                interval.began(),
                interval.least().atMost(transit),
                interval.most().atLeast(transit));
  }

  private void learn(Interval ended) {
    keep(floors, ended.least(), FLOOR_INTERVALS);
    keep(jitters, ended.most().minus(Collections.min(floors)), MEMORY_INTERVALS);
    List<TimeDelta> sorted = jitters.stream().sorted().toList();
    wanted =
        sorted
            .get((int) (QUANTILE * (sorted.size() - 1)))
            .times(MARGIN)
            .atLeast(LEAST)
            .atMost(MOST);
  }

  private static void keep(Deque<TimeDelta> latest, TimeDelta value, int count) {
    latest.add(value);
    if (latest.size() > count) {
      latest.remove();
    }
  }
}
