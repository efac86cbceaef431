package org.steadycall.transport;

import java.util.Optional;
import org.steadycall.congestion.Parameters;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.NetworkEmulator;
import org.steadycall.transport.rtp.clock.NtpClock;
import org.steadycall.transport.signalling.invite.CallLink;

/**
 * What one call runs with.
 *
 * @param emulator an emulated link on the way out
 * @param inbound one on the way in
 * @param callBack a link that goes with the offer, for someone who misses the call
 */
public record CallSetup(
    Parameters parameters,
    NtpClock clock,
    NetworkEmulator emulator,
    NetworkEmulator inbound,
    CallListener listener,
    Optional<CallLink> callBack) {
  public CallSetup(
      Parameters parameters, NtpClock clock, NetworkEmulator emulator, CallListener listener) {
    this(parameters, clock, emulator, NetworkEmulator.NONE, listener, Optional.empty());
  }

  public CallSetup withCallBack(Optional<CallLink> link) {
    return new CallSetup(parameters, clock, emulator, inbound, listener, link);
  }
}
