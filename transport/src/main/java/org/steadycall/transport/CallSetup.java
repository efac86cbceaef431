package org.steadycall.transport;

import org.steadycall.congestion.Parameters;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.NetworkEmulator;
import org.steadycall.transport.rtp.clock.NtpClock;

/**
 * What one call runs with.
 *
 * @param emulator an emulated link on the way out
 * @param inbound one on the way in
 */
public record CallSetup(
    Parameters parameters,
    NtpClock clock,
    NetworkEmulator emulator,
    NetworkEmulator inbound,
    CallListener listener) {
  public CallSetup(
      Parameters parameters, NtpClock clock, NetworkEmulator emulator, CallListener listener) {
    this(parameters, clock, emulator, NetworkEmulator.NONE, listener);
  }
}
