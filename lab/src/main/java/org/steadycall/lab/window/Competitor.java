package org.steadycall.lab.window;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.link.Link;

/**
 * A CUBIC transfer that never runs out of data, on a link that others use in real time. It keeps no
 * timer: before each of their packets, it catches up with what it would have sent.
 */
public final class Competitor {
  /** When the sender learns of a packet's fate. */
  private record Verdict(Timestamp at, Timestamp sentAt, boolean lost) {}

  /** A link with no delay and no limit would otherwise have it send without end. */
  private static final TimeDelta MIN_RETURN = millis(5);

  /** A receiver's window of 6 MB, which is Linux's. */
  private static final int MAX_IN_FLIGHT = 4000;

  /** After a longer pause it does not catch up, and goes on from now. */
  private static final TimeDelta MAX_PAUSE = seconds(2);

  private final Link link;
  private final Window window = Tcp.CUBIC.newWindow();
  private final RoundTrip roundTrip = new RoundTrip();
  private final Deque<Verdict> inFlight = new ArrayDeque<>();
  private Timestamp lossNoticedAt = Timestamp.ZERO;
  private Timestamp reached = Timestamp.ZERO;

  public Competitor(Link link) {
    this.link = link;
  }

  /** {@code wayBack} is how long an acknowledgement takes. */
  public void runUntil(Timestamp now, TimeDelta wayBack) {
    if (now.since(reached).exceeds(MAX_PAUSE)) {
      inFlight.clear();
    }
    reached = now;
    while (!inFlight.isEmpty() && now.hasReached(inFlight.getFirst().at())) {
      Verdict verdict = inFlight.remove();
      onVerdict(verdict);
      fillWindow(verdict.at(), wayBack);
    }
    fillWindow(now, wayBack);
  }

  private void onVerdict(Verdict verdict) {
    boolean recovering = verdict.sentAt().isBefore(lossNoticedAt);
    if (!verdict.lost()) {
      TimeDelta sample = verdict.at().since(verdict.sentAt());
      roundTrip.observe(sample);
      window.onAck(
          new Window.Ack(
              verdict.at(), sample, sample, roundTrip.smoothed(), inFlight.size() + 1, recovering));
    } else if (!recovering) {
      lossNoticedAt = verdict.at();
      window.onLoss();
    }
  }

  /** A loss is noticed when the packets around it are acknowledged. */
  private void fillWindow(Timestamp now, TimeDelta wayBack) {
    while (inFlight.size() < Math.min(MAX_IN_FLIGHT, window.size())) {
      Optional<Timestamp> arrival = link.send(Tcp.FULL_PACKET, now);
      Timestamp known =
          arrival
              .orElseGet(() -> link.idleAt().orLater(now).plus(wayBack))
              .plus(wayBack.atLeast(MIN_RETURN));
      inFlight.add(
          new Verdict(
              inFlight.isEmpty() ? known : known.orLater(inFlight.getLast().at()),
              now,
              arrival.isEmpty()));
    }
  }
}
