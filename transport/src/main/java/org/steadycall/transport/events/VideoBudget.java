package org.steadycall.transport.events;

import org.steadycall.congestion.units.DataRate;

/**
 * What the encoder may do now.
 *
 * @param rate for H.264 alone: the target, less voice, headers, repairs and control messages
 * @param open false while frames should be skipped, because too much already waits or is in flight
 */
public record VideoBudget(DataRate rate, boolean open) {}
