/** One call's packets: ICE, DTLS and SRTP under the RTP session, and the socket under those. */
package org.steadycall.transport.connection;
