package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.List;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/**
 * Pauses video on a link that has room only for voice, and finds out when that has passed.
 *
 * <p>Trying video again would break the voice each time. So a small burst goes out now and then,
 * between two voice packets: a low-capacity link takes long enough over it to show in the reports.
 */
final class ThinLink {
  /** Voice and control messages take up to 75 kbit/s, and a picture worth seeing as much again. */
  private static final DataRate ROOM_FOR_VIDEO = kbps(150);

  /** With this much waiting, the rate that arrives is the link's and not ours. */
  private static final TimeDelta FULL_QUEUE = millis(45);

  /** Longer than most stalls of a wireless link. */
  private static final TimeDelta THIN_FOR = millis(400);

  // 50 ms of a 100 kbit/s link in all, which the voice's buffer can take.
  static final int PROBE_PACKETS = 4;
  static final DataSize PROBE_PACKET = bytes(160);

  /** What the burst's packets wait, summed, on a link of 190 kbit/s. */
  private static final TimeDelta THIN_WAIT = millis(70);

  /** A browser's feedback comes ten times a second, and each step of the way may just miss one. */
  private static final TimeDelta PROBE_SLACK = millis(450);

  private static final TimeDelta VOICE_INTERVAL = millis(20);

  /** One can pass by chance, as the last of an old queue drains. */
  private static final int PASSES_NEEDED = 2;

  private boolean paused;
  private Timestamp thinSince = Timestamp.NEVER;
  private Timestamp probedAt = Timestamp.ZERO;
  private boolean probing;
  private int passes;

  /** The reports since the last probe, and the one before it. */
  private final List<Feedback> reports = new ArrayList<>();

  boolean isPaused() {
    return paused;
  }

  void onFeedback(Feedback path, Timestamp now) {
    if (paused) {
      reports.add(path);
      return;
    }
    boolean thin =
        path.delay().minus(path.leastDelay()).exceeds(FULL_QUEUE)
            && ROOM_FOR_VIDEO.exceeds(path.received());
    thinSince = thin ? thinSince.orEarlier(now) : Timestamp.NEVER;
    if (thin && now.since(thinSince).exceeds(THIN_FOR)) {
      paused = true;
      passes = 0;
      probedAt = now;
    }
  }

  /** To be asked just after each voice packet. Returns whether to send the burst now. */
  boolean probe(TimeDelta roundTrip, Timestamp now) {
    // The burst is reported on within two round trips, and a report clear of it follows in a third.
    if (!paused || roundTrip.times(3).plus(PROBE_SLACK).exceeds(now.since(probedAt))) {
      return false;
    }
    boolean calm = isCalm(now.since(probedAt));
    passes = probing && calm && !showsTheBurst() ? passes + 1 : 0;
    reports.subList(0, Math.max(0, reports.size() - 1)).clear();
    probedAt = now;
    probing = calm;
    if (passes == PASSES_NEEDED) {
      resume();
    }
    return probing;
  }

  void resume() {
    paused = probing = false;
    thinSince = Timestamp.NEVER;
    reports.clear();
  }

  /** Whether reports came, and no queue of our own is still draining. */
  private boolean isCalm(TimeDelta elapsed) {
    return reports.size() > 2
        && elapsed
            .times(0.1)
            .exceeds(reports.get(0).delay().minus(reports.get(reports.size() - 1).delay()));
  }

  /** Someone else's queue may rise or fall meanwhile, so only a peak above both ends counts. */
  private boolean showsTheBurst() {
    TimeDelta level = reports.get(0).delay().atLeast(reports.get(reports.size() - 1).delay());
    return reports.stream()
        .anyMatch(
            path ->
                path.delay()
                    .minus(level)
                    .times(PROBE_PACKETS + path.roundTrip().dividedBy(VOICE_INTERVAL))
                    .exceeds(THIN_WAIT));
  }
}
