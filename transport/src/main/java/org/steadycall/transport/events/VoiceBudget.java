package org.steadycall.transport.events;

import java.util.Optional;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;

/**
 * What the voice encoder should do now.
 *
 * @param rate for Opus alone
 * @param packetTime how much speech each packet holds
 * @param musicRate the rate for stereo in short packets; empty if there is no room for that
 * @param loss the share of packets to expect to lose, from 0 to 1
 * @param unbroken whether to send in silence too, because the path is being measured by it
 */
public record VoiceBudget(
    DataRate rate,
    TimeDelta packetTime,
    Optional<DataRate> musicRate,
    double loss,
    boolean unbroken) {}
