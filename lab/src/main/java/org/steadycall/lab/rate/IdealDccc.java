package org.steadycall.lab.rate;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.ArrivalMeter;
import org.steadycall.congestion.Controller;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Report;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.sim.Alarm;
import org.steadycall.lab.sim.Wire;

/** DCCC for the paper's source: the library's meter and controller, between exact clocks. */
final class IdealDccc implements Protocol {
  /** As in a call. */
  private static final DataRate START_RATE = kbps(500);

  /** The paper's headers, with no data. */
  private static final DataSize REPORT = bytes(70);

  private final Wire wire;
  private final TimeDelta clockError;

  private final Controller controller;
  private long lastSequence = -1;
  private Timestamp lastSentAt = Timestamp.ZERO;
  private Timestamp lastReportSentAt = Timestamp.ZERO;
  private TimeDelta roundTrip = TimeDelta.ZERO;
  private TimeDelta baseDelayBack = seconds(1e6);

  private final ArrivalMeter meter = new ArrivalMeter();
  private final Alarm reportDue;
  private TimeDelta baseDelayThere = seconds(1e6);

  IdealDccc(Parameters parameters, TimeDelta clockError, Wire wire) {
    this.wire = wire;
    this.clockError = clockError;
    this.controller = new Controller(parameters, START_RATE);
    this.reportDue = wire.alarm(this::report);
  }

  @Override
  public DataRate rate() {
    return controller.rate();
  }

  @Override
  public void send(DataSize size, Runnable onArrival) {
    Timestamp now = wire.now();
    DataRate pace = size.per(now.since(lastSentAt).atLeast(new TimeDelta(1)));
    var stamp = new ArrivalMeter.Stamp(++lastSequence, now.plus(clockError), pace, roundTrip);
    lastSentAt = now;
    wire.send(
        size,
        () -> {
          baseDelayThere = baseDelayThere.atMost(wire.now().since(now));
          meter.onPacket(stamp, size, wire.now());
          reportDue.set(meter.nextReportAt());
          onArrival.run();
        });
  }

  private void report() {
    Timestamp now = wire.now();
    TimeDelta least = baseDelayThere;
    meter.poll(now).ifPresent(report -> wire.reply(REPORT, () -> onReport(report, least, now)));
  }

  private void onReport(Report report, TimeDelta baseThere, Timestamp sentAt) {
    if (sentAt.isBefore(lastReportSentAt)) {
      return;
    }
    lastReportSentAt = sentAt;
    TimeDelta delayBack = wire.now().since(sentAt);
    baseDelayBack = baseDelayBack.atMost(delayBack);
    roundTrip = report.transit().plus(clockError).plus(delayBack);
    // A call takes half its shortest round trip for the base delay, since that needs no clock.
    TimeDelta leastDelay = baseThere.plus(baseDelayBack).times(0.5);
    controller.onFeedback(
        new Feedback(
            report.transit(),
            leastDelay,
            roundTrip,
            report.sent(),
            report.received(),
            report.loss()),
        wire.now());
  }
}
