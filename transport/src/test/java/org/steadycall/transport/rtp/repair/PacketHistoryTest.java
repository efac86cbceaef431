package org.steadycall.transport.rtp.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.packet.RtpPacket;

class PacketHistoryTest {
  @ParameterizedTest
  @CsvSource({"1000, 2048", "30, 301"})
  void theNewestAreKeptUpToACountAndAnAgeThoughTimestampsWrap(int perSecond, int kept) {
    var sent = new PacketHistory();
    int count = 3000;
    for (int i = 0; i < count; i++) {
      int timestamp = Integer.MAX_VALUE + (i - count + 100) * (90_000 / perSecond);
      sent.add(new RtpPacket(96, true, i, timestamp, 1, Map.of(), new byte[1]));
    }

    assertThat(
            IntStream.range(0, count)
                .filter(i -> sent.claim(i, TimeDelta.ZERO, Timestamp.ZERO).isPresent()))
        .hasSize(kept)
        .startsWith(count - kept);
  }
}
