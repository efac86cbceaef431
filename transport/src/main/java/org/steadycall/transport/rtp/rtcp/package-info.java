/** RTCP messages (RFC 3550, RFC 4585), and the statistics that its reports carry. */
package org.steadycall.transport.rtp.rtcp;
