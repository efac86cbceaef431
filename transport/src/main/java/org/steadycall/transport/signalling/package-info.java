/**
 * How two ends negotiate a call: the offer and answer, and the channel that carries them, which is
 * WHIP or an MQTT broker.
 */
package org.steadycall.transport.signalling;
