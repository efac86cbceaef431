/** Loss repair by retransmission: NACK (RFC 4585) answered with RTX (RFC 4588). */
package org.steadycall.transport.repair;
