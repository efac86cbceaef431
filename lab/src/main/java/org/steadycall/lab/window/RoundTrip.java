package org.steadycall.lab.window;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import org.steadycall.congestion.units.TimeDelta;

/** The smoothed round trip and the retransmission timeout, from RFC 6298. */
final class RoundTrip {
  private static final TimeDelta MIN_TIMEOUT = seconds(1);
  private static final TimeDelta MAX_TIMEOUT = seconds(60);

  private TimeDelta smoothed = TimeDelta.ZERO;
  private TimeDelta variation = TimeDelta.ZERO;
  private TimeDelta timeout = MIN_TIMEOUT;

  void observe(TimeDelta sample) {
    if (smoothed.equals(TimeDelta.ZERO)) {
      smoothed = sample;
      variation = sample.times(0.5);
    } else {
      variation = variation.times(0.75).plus(smoothed.minus(sample).abs().times(0.25));
      smoothed = smoothed.times(0.875).plus(sample.times(0.125));
    }
    timeout = smoothed.plus(variation.times(4)).atLeast(MIN_TIMEOUT).atMost(MAX_TIMEOUT);
  }

  void backOff() {
    timeout = timeout.times(2).atMost(MAX_TIMEOUT);
  }

  TimeDelta smoothed() {
    return smoothed;
  }

  TimeDelta timeout() {
    return timeout;
  }
}
