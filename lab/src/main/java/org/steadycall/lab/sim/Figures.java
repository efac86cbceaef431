package org.steadycall.lab.sim;

import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;

/**
 * What became of a flow's packets in a span. A figure of no packets is not a number.
 *
 * @param counted how much of the span they were counted in, which the rates are over
 */
public record Figures(
    Span span,
    TimeDelta counted,
    DataSize sent,
    DataSize delivered,
    long deliveredPackets,
    long lostPackets,
    double delaySumMillis,
    double maxDelayMillis) {
  public double sentKbps() {
    return kbpsOf(sent);
  }

  /** The rate that arrived. */
  public double kbps() {
    return kbpsOf(delivered);
  }

  /** The mean one-way delay. */
  public double delayMillis() {
    return delaySumMillis / (double) deliveredPackets;
  }

  /** From 0 to 1. */
  public double loss() {
    return (double) lostPackets / (double) (lostPackets + deliveredPackets);
  }

  /** The figures of both together: of one flow in neighbouring spans, or of two in the same. */
  public Figures plus(Figures other) {
    var both = new Span(span.from().atMost(other.span.from()), span.to().atLeast(other.span.to()));
    return new Figures(
        both,
        both.length(),
        sent.plus(other.sent),
        delivered.plus(other.delivered),
        deliveredPackets + other.deliveredPackets,
        lostPackets + other.lostPackets,
        delaySumMillis + other.delaySumMillis,
        Math.max(maxDelayMillis, other.maxDelayMillis));
  }

  private double kbpsOf(DataSize size) {
    return counted.exceeds(TimeDelta.ZERO) ? size.per(counted).toKbps() : Double.NaN;
  }
}
