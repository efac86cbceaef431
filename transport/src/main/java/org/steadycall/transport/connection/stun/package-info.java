/** STUN messages and transactions (RFC 8489), as ICE and TURN use them. */
package org.steadycall.transport.connection.stun;
