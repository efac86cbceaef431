package org.steadycall.lab.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.Timestamp;

class LinkTest {
  private static final DataSize TEN_MILLISECONDS = bytes(1250);
  private final Link link = new Link(mbps(1), millis(25), millis(30), 1);

  @Test
  void aBurstQueuesUntilTheBufferIsFull() {
    var arrivals =
        Stream.generate(() -> link.send(TEN_MILLISECONDS, Timestamp.ZERO))
            .limit(6)
            .flatMap(Optional::stream)
            .map(at -> at.since(Timestamp.ZERO));
    assertThat(arrivals).containsExactly(millis(35), millis(45), millis(55), millis(65));
  }

  @Test
  void aNewCapacityAppliesToTheNextPacket() {
    link.setCapacity(mbps(2));
    assertThat(link.send(TEN_MILLISECONDS, Timestamp.ZERO))
        .contains(Timestamp.ZERO.plus(millis(30)));
  }

  @Test
  void randomLossTakesItsShare() {
    link.setLoss(0.2);
    long lost =
        IntStream.range(0, 10_000)
            .filter(i -> link.send(TEN_MILLISECONDS, Timestamp.ZERO.plus(seconds(i))).isEmpty())
            .count();
    assertThat(lost).isBetween(1900L, 2100L);
  }

  @Test
  void impossibleSettingsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> link.setCapacity(DataRate.ZERO));
    assertThatIllegalArgumentException().isThrownBy(() -> link.setLoss(1.5));
  }
}
