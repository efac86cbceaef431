package org.steadycall.transport;

import org.steadycall.congestion.Parameters;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.Shaper;
import org.steadycall.transport.rtp.clock.NtpClock;

/** What one call runs with. */
public record CallSetup(
    Parameters parameters, NtpClock clock, Shaper shaper, CallListener listener) {}
