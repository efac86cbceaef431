/** Loss repair: FEC, NACK (RFC 4585) answered with RTX (RFC 4588), and RED for voice. */
package org.steadycall.transport.rtp.repair;
