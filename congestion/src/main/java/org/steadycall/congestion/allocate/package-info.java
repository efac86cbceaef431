/** Shares the target rate out between voice, video and repair, as one {@code Decision}. */
package org.steadycall.congestion.allocate;
