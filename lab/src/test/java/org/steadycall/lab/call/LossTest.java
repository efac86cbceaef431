package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.junit.jupiter.api.Test;

class LossTest {
  /** A gap between frames that a viewer takes for a freeze. */
  private static final double FREEZE_MILLIS = 183;

  private static VirtualCall lossy(double delay, boolean hasFec) {
    var call = new VirtualCall(mbps(2), millis(delay));
    call.near.hasFec = call.far.hasFec = hasFec;
    // A fixed rate, so that only the repair differs.
    call.near.parameters = call.near.parameters.withRateLimits(kbps(1500), kbps(1500));
    call.near.setLoss(0.03);
    return call.run(125);
  }

  @Test
  void onALongPathFecKeepsThePictureMoving() {
    VirtualCall without = lossy(100, false);
    VirtualCall with = lossy(100, true);
    assertThat(without.shareInGaps(120, without.far.shown, FREEZE_MILLIS)).isGreaterThan(0.15);
    assertThat(with.shareInGaps(120, with.far.shown, FREEZE_MILLIS)).isLessThan(0.08);
    assertThat(with.far.keyframesShown).isOne();
  }

  @Test
  void onAPathOfUsualLengthHardlyAnythingFreezes() {
    VirtualCall call = lossy(40, true);
    assertThat(call.shareInGaps(120, call.far.shown, FREEZE_MILLIS)).isLessThan(0.002);
    assertThat(call.near.sentKbps(120)).isLessThanOrEqualTo(1500);
  }
}
