package org.steadycall.lab.sim;

import org.steadycall.congestion.units.DataSize;

/** What became of a flow's packets in a span. A figure of no packets is not a number. */
public record Figures(
    Span span,
    DataSize sent,
    DataSize delivered,
    long deliveredPackets,
    long lostPackets,
    double delaySumMillis,
    double maxDelayMillis) {
  public double sentKbps() {
    return sent.per(span.length()).toKbps();
  }

  /** The rate that arrived. */
  public double kbps() {
    return delivered.per(span.length()).toKbps();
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
    return new Figures(
        new Span(span.from().atMost(other.span.from()), span.to().atLeast(other.span.to())),
        sent.plus(other.sent),
        delivered.plus(other.delivered),
        deliveredPackets + other.deliveredPackets,
        lostPackets + other.lostPackets,
        delaySumMillis + other.delaySumMillis,
        Math.max(maxDelayMillis, other.maxDelayMillis));
  }
}
