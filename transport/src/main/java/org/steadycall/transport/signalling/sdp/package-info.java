/**
 * SDP (RFC 8866), and the offer and answer (RFC 9429) that agree on H.264 and Opus over one
 * transport.
 */
package org.steadycall.transport.signalling.sdp;
