/** A WebRTC data channel to a guest's browser: SCTP over the call's DTLS (RFC 8261 and 8831). */
package org.steadycall.transport.connection.data;
