package org.steadycall.congestion.example;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Deque;
import org.steadycall.congestion.ArrivalMeter;
import org.steadycall.congestion.Controller;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.Report;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Uses the library as docs/congestion.md shows, over a link that halves after a minute. */
public final class LibraryUser {
  private static final DataSize PACKET = bytes(1000);
  private static final TimeDelta ONE_WAY = millis(25);

  private record Returning(Timestamp arrivesAt, Report report) {}

  private LibraryUser() {}

  public static void main(String[] args) {
    Parameters fixed = Parameters.defaults().withThreshold(Threshold.of(millis(100)));
    run("PAPER, 100 ms", fixed.withProfile(Profile.PAPER), 110, 145);
    run("TUNED, 100 ms", fixed, 110, 145);
    run("TUNED, automatic", Parameters.defaults(), 25, 70);
  }

  private static void run(String name, Parameters parameters, double minDelay, double maxDelay) {
    var controller = new Controller(parameters, kbps(500));
    var meter = new ArrivalMeter();
    Deque<Returning> reports = new ArrayDeque<>();
    Timestamp now = Timestamp.ZERO;
    Timestamp linkFreeAt = now;
    TimeDelta delay = ONE_WAY;
    TimeDelta leastDelay = seconds(1);
    for (long sequence = 0; now.isBefore(Timestamp.ZERO.plus(seconds(120))); sequence++) {
      DataRate capacity = kbps(now.isBefore(Timestamp.ZERO.plus(seconds(60))) ? 2000 : 1000);
      linkFreeAt = linkFreeAt.orLater(now).plus(PACKET.at(capacity));
      Timestamp arrival = linkFreeAt.plus(ONE_WAY);
      var stamp = new ArrivalMeter.Stamp(sequence, now, controller.rate(), delay.plus(ONE_WAY));
      meter.onPacket(stamp, PACKET, arrival);
      meter
          .poll(arrival)
          .ifPresent(report -> reports.add(new Returning(arrival.plus(ONE_WAY), report)));
      now = now.plus(PACKET.at(controller.rate()));
      while (!reports.isEmpty() && now.hasReached(reports.element().arrivesAt())) {
        Report report = reports.remove().report();
        delay = report.transit();
        leastDelay = leastDelay.atMost(delay);
        controller.onFeedback(
            new Feedback(
                delay,
                leastDelay,
                delay.plus(ONE_WAY),
                report.sent(),
                report.received(),
                report.loss()),
            now);
      }
    }
    double rate = controller.rate().toKbps();
    System.out.printf("%s: %.3f kbit/s at %.3f ms%n", name, rate, delay.toMillis());
    if (Math.abs(rate - 1000) > 150 || delay.toMillis() < minDelay || delay.toMillis() > maxDelay) {
      throw new IllegalStateException("The controller did not settle on the link.");
    }
  }
}
