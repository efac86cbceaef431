/** Loss repair: FlexFEC, and NACK (RFC 4585) answered with RTX (RFC 4588). */
package org.steadycall.transport.rtp.repair;
