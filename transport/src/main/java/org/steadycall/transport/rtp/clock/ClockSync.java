package org.steadycall.transport.rtp.clock;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.clock.Exchange;
import org.steadycall.congestion.clock.OffsetEstimator;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Trades {@link ClockMessage}s with the peer, and knows how the two clocks stand. */
public final class ClockSync {
  /** Five chances a second to meet an empty queue, for about 4 kbit/s. */
  private static final TimeDelta INTERVAL = millis(200);

  /** The first messages come faster, since the path is never emptier than before video starts. */
  private static final TimeDelta OPENING_INTERVAL = millis(20);

  private static final int OPENING_MESSAGES = 30;

  /** Two clocks that servers have just set agree for about this long. */
  private static final TimeDelta SERVERS_AGREE = seconds(5);

  private final boolean fromServer;
  private final Timestamp began;
  private @Nullable Timestamp restartedAt;
  private Timestamp nextSendAt;
  private int sent;
  private long echoOriginate;
  private long echoReceive;
  private boolean echoed = true;
  private @Nullable OffsetEstimator estimator;
  private TimeDelta asymmetry = TimeDelta.ZERO;
  private TimeDelta roundTrip = TimeDelta.ZERO;

  public ClockSync(boolean fromServer, Timestamp now) {
    this.fromServer = fromServer;
    this.began = this.nextSendAt = now;
  }

  public Timestamp nextSendAt() {
    return nextSendAt;
  }

  /** Measures anew, since the path's delays may have changed. */
  public void restart(Timestamp now) {
    restartedAt = nextSendAt = now;
    sent = 0;
    estimator = null;
    asymmetry = TimeDelta.ZERO;
  }

  /** The message to send at once. It may be asked for early. */
  public ClockMessage send(Timestamp now) {
    nextSendAt = now.plus(++sent < OPENING_MESSAGES ? OPENING_INTERVAL : INTERVAL);
    echoed = true;
    return new ClockMessage(echoOriginate, echoReceive, NtpFormat.encode(now), fromServer);
  }

  public void onMessage(ClockMessage message, Timestamp now) {
    // Of the messages since we last sent, the quickest is the one worth echoing.
    long arrival = NtpFormat.encode(now);
    if (echoed || (arrival - message.transmit()) - (echoReceive - echoOriginate) < 0) {
      echoOriginate = message.transmit();
      echoReceive = arrival;
      echoed = false;
    }
    if (message.originate() == 0) {
      return;
    }
    var exchange =
        new Exchange(
            NtpFormat.decodeTime(message.originate(), now),
            NtpFormat.decodeTime(message.receive(), now),
            NtpFormat.decodeTime(message.transmit(), now),
            now);
    if (restartedAt != null && exchange.originate().isBefore(restartedAt)) {
      return;
    }
    if (estimator == null) {
      estimator = new OffsetEstimator(exchange);
    } else {
      estimator.add(exchange);
    }
    if (fromServer && message.fromServer() && SERVERS_AGREE.exceeds(now.since(began))) {
      // The true offset is then zero, so what was measured is the path, if a path could do that.
      TimeDelta measured = estimator.offsetAt(now);
      asymmetry = measured.abs().exceeds(estimator.uncertainty()) ? TimeDelta.ZERO : measured;
    }
    roundTrip = exchange.roundTrip().atLeast(TimeDelta.ZERO);
  }

  /** Empty until the first exchange is complete. */
  public Optional<OffsetEstimator> estimator() {
    return Optional.ofNullable(estimator);
  }

  /** The peer's clock less ours; zero while unknown. */
  public TimeDelta offset(Timestamp now) {
    return estimator == null ? TimeDelta.ZERO : estimator.offsetAt(now).minus(asymmetry);
  }

  /** The delay to the peer with no queue; zero while unknown. */
  public TimeDelta baseDelay() {
    return estimator == null ? TimeDelta.ZERO : estimator.baseOutboundDelay().plus(asymmetry);
  }

  /** Of the last exchange; zero while unknown. */
  public TimeDelta roundTrip() {
    return roundTrip;
  }
}
