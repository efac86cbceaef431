/** DTLS 1.2 for SRTP (RFC 5764), by way of Bouncy Castle. */
package org.steadycall.transport.connection.dtls;
