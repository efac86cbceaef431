package org.steadycall.app.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.Controller;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.SenderLoad;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.SendStats;

class DeliveryCheckTest {
  private final DeliveryCheck check = new DeliveryCheck();

  private void report(double second, DataRate received, boolean hasSentVideo) {
    Decision decision =
        new Controller(Parameters.defaults(), kbps(500)).decide(SenderLoad.IDLE, Timestamp.ZERO);
    TimeDelta zero = TimeDelta.ZERO;
    check.add(
        new SendStats(
            seconds(second),
            decision,
            kbps(500),
            Optional.of(new SendStats.Report(received, zero, zero, 0))
                .filter(any -> received.exceeds(DataRate.ZERO)),
            zero,
            zero,
            Optional.empty(),
            Optional.empty(),
            Optional.empty()),
        hasSentVideo);
  }

  @Test
  void videoThatIsNeverReportedOnFails() {
    report(1, DataRate.ZERO, true);
    report(8, DataRate.ZERO, true);
    assertThat(check.hasFailed()).isTrue();
    report(9, kbps(400), true);
    assertThat(check.hasFailed()).isFalse();
  }

  @Test
  void aCallThatEndsBeforeAReportCouldComeDoesNot() {
    report(1, DataRate.ZERO, false);
    report(9, DataRate.ZERO, true);
    report(11, DataRate.ZERO, true);
    assertThat(check.hasFailed()).isFalse();
  }
}
