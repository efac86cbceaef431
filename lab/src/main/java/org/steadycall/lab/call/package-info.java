/**
 * Calls in virtual time. Each end is the RTP session that real calls run, with its controller,
 * pacer, repair and clock exchange. Only the camera, the microphone and their encoders are models.
 */
package org.steadycall.lab.call;
