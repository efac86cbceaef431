package org.steadycall.transport;

import org.steadycall.congestion.Parameters;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.Shaper;
import org.steadycall.transport.rtp.clock.NtpClock;

/**
 * What one call runs with.
 *
 * @param shaper an emulated link on the way out
 * @param inbound one on the way in
 */
public record CallSetup(
    Parameters parameters, NtpClock clock, Shaper shaper, Shaper inbound, CallListener listener) {
  public CallSetup(Parameters parameters, NtpClock clock, Shaper shaper, CallListener listener) {
    this(parameters, clock, shaper, Shaper.NONE, listener);
  }
}
