/**
 * Places and takes calls. An {@link org.steadycall.transport.Endpoint} owns one event loop, and all
 * of its calls' network state lives there.
 *
 * <p>A call has three layers, each of which knows only those after it: {@code signalling}
 * negotiates the call, {@code connection} finds a route and encrypts it, and {@code rtp} carries
 * the media.
 */
package org.steadycall.transport;
