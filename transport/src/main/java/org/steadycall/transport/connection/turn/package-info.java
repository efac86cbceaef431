/** A TURN client (RFC 8656). It takes messages and a time, and gives messages and a deadline. */
package org.steadycall.transport.connection.turn;
