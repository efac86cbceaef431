package org.steadycall.congestion;

import org.steadycall.congestion.units.TimeDelta;

/**
 * One step of the law, term by term. Each is a share of the rate, which moves by the gain times
 * {@code growth − delayPrice − surplus}.
 *
 * @param restingDelay the one-way delay whose price would equal the growth
 */
public record Terms(double growth, double delayPrice, double surplus, TimeDelta restingDelay) {}
