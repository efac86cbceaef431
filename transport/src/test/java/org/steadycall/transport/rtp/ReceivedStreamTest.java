package org.steadycall.transport.rtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.packet.MediaClock;
import org.steadycall.transport.rtp.packet.RtpPacket;

class ReceivedStreamTest {
  @ParameterizedTest
  @EnumSource(MediaClock.class)
  void positionsAndReportsCarryOnThroughEveryWrap(MediaClock clock) {
    var sent = new SentStream(1, new Random(1));
    int first = Integer.MAX_VALUE - 1000;
    var source = new ReceivedStream(sent.packet(96, false, first, new byte[0]), clock);
    Timestamp origin = Timestamp.ZERO.plus(seconds(4e9));
    RtpPacket megabytes = sent.packet(96, false, 0, new byte[1 << 26]);
    for (int hour = 1; hour <= 70; hour++) {
      TimeDelta elapsed = seconds(3600.0 * hour);
      sent.count(megabytes);
      source.onSenderReport(
          sent.report(first + clock.ticks(elapsed), origin.plus(elapsed)).orElseThrow(),
          origin.plus(elapsed));
      assertThat(source.origin().orElseThrow().since(origin).abs()).isLessThan(millis(0.1));
    }
    assertThat(sent.report(0, origin).orElseThrow().octets()).isEqualTo(6 << 26);
  }
}
