package org.steadycall.congestion.sender;

import java.util.Optional;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;

/**
 * All that the controller asks of the sender just now. Rates count every byte on the wire, unless
 * they say otherwise.
 *
 * @param capacity of the bottleneck, as estimated; empty until there is a sign of it
 * @param window how much may be in flight before frames are skipped; empty for no limit
 */
public record Decision(
    State state,
    RateLimit limit,
    Optional<DataRate> capacity,
    DataRate target,
    Optional<DataSize> window,
    Pacing pacing,
    Voice voice,
    Video video,
    Bulk bulk,
    Repair repair) {
  /**
   * How packets leave.
   *
   * @param maxRate what the mean rate must stay under
   * @param train how much at the head of each frame goes back to back, to measure the capacity
   */
  public record Pacing(DataRate rate, DataRate maxRate, DataSize train) {}

  /**
   * The voice's share.
   *
   * @param rate for Opus alone
   * @param packetTime how much speech each packet holds
   * @param musicRate the rate for stereo in short packets; empty if there is no room for that
   * @param redundancy how many earlier packets each one repeats, if the peer takes that
   * @param open false in an outage, when packets would arrive too late to be played, and hold up
   *     newer ones
   */
  public record Voice(
      DataRate rate,
      TimeDelta packetTime,
      Optional<DataRate> musicRate,
      int redundancy,
      boolean open) {}

  /**
   * The video's share.
   *
   * @param open whether the next frame may be encoded
   * @param pause present while the link has room only for voice
   */
  public record Video(DataRate rate, boolean open, Optional<Padding> pause) {}

  /**
   * The share of bulk data, such as a file.
   *
   * @param total it may bring all that is sent up to this rate
   * @param open false while too much is in flight
   */
  public record Bulk(DataRate total, boolean open) {}

  /** The packet train that stands in for paused video, so that the capacity is still measured. */
  public record Padding(int packets, DataSize packet, TimeDelta interval) {}

  /** While a collapsed link drains, retransmissions would only keep its queue full. */
  public boolean mayResend() {
    return video.open() || state != State.RECOVERY;
  }

  public boolean videoPaused() {
    return video.pause().isPresent();
  }
}
