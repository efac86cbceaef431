/** SRTP and SRTCP (RFC 3711, RFC 7714), by way of Jitsi's library. */
package org.steadycall.transport.connection.srtp;
