/** Finds the offset and drift between two clocks from timestamps that cross a queued path. */
package org.steadycall.congestion.clock;
