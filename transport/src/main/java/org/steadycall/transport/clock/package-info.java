/** NTP time on the monotonic clock, and the exchange that relates it to the peer's. */
package org.steadycall.transport.clock;
