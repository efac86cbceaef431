/** What every packet format shares: safe reading, wrapping counters and sizes on the wire. */
package org.steadycall.transport.wire;
