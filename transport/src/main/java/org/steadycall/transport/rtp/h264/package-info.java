/** H.264 over RTP in non-interleaved mode (RFC 6184). */
package org.steadycall.transport.rtp.h264;
