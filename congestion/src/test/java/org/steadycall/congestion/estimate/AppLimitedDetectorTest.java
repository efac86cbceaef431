package org.steadycall.congestion.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;

import org.junit.jupiter.api.Test;

class AppLimitedDetectorTest {
  private final AppLimitedDetector detector = new AppLimitedDetector();

  @Test
  void anEncoderThatUsesItsTargetLimitsNothing() {
    detector.add(kbps(950), mbps(1));
    assertThat(detector.estimate().limits(mbps(1))).isFalse();
    assertThat(detector.estimate().cap(kbps(1650))).isEqualTo(kbps(1650));
  }

  @Test
  void aStillPictureJustifiesLittleMoreThanItSends() {
    detector.add(kbps(100), mbps(1));
    assertThat(detector.estimate().limits(mbps(1))).isTrue();
    assertThat(detector.estimate().cap(mbps(1)).toKbps()).isCloseTo(290, within(0.1));
  }
}
