/**
 * A connected call in the clear: RTP and RTCP in, RTP and RTCP out. It carries out what the
 * congestion controller decides. It knows no socket, key or clock, so whole calls run in virtual
 * time.
 */
package org.steadycall.transport.rtp;
