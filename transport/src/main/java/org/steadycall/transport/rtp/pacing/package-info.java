/** Spreads packets out in time, and measures what was sent. */
package org.steadycall.transport.rtp.pacing;
