/** NTP time on the monotonic clock, and the exchange that relates it to the peer's clock. */
package org.steadycall.transport.rtp.clock;
