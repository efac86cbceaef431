package org.steadycall.congestion.sender;

import java.util.Optional;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;

/**
 * What the sender has on its hands just now. Sizes and rates count every byte on the wire.
 *
 * @param inFlight sent and not yet reported on; empty if the peer does not report on packets
 * @param backlog what waits in the pacer
 * @param lastFrame the size of the last frame
 * @param voice the rate lately sent as voice; empty if there is no microphone
 * @param retransmissions the rate lately sent as such
 * @param sideTraffic the rate lately sent as RTCP, STUN, padding and the camera beside a share
 * @param mediaMaxBesideBulk present while bulk data is under way: the most that the media may have
 *     of the highest rate
 */
public record SenderLoad(
    Optional<DataSize> inFlight,
    DataSize backlog,
    DataSize lastFrame,
    TimeDelta sinceLastFrame,
    Optional<DataRate> voice,
    DataRate retransmissions,
    DataRate sideTraffic,
    Optional<DataRate> mediaMaxBesideBulk) {
  /** Of a sender that has sent nothing yet. */
  public static final SenderLoad IDLE =
      new SenderLoad(
          Optional.empty(),
          DataSize.ZERO,
          DataSize.ZERO,
          TimeDelta.ZERO,
          Optional.empty(),
          DataRate.ZERO,
          DataRate.ZERO,
          Optional.empty());
}
