/**
 * The encrypted route between two ends: ICE, DTLS and SRTP under the RTP session, and what happens
 * when the route is lost or changes.
 */
package org.steadycall.transport.connection;
