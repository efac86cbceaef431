/**
 * Places and takes calls. An {@link org.steadycall.transport.Endpoint} owns one event loop, and all
 * of its calls' network state lives there.
 */
package org.steadycall.transport;
