/** SDP (RFC 8866), and the offer and answer (RFC 9429) that agree on one bundled H.264 stream. */
package org.steadycall.transport.sdp;
