/** ICE (RFC 8445) with host, server-reflexive and relayed candidates, all from one UDP socket. */
package org.steadycall.transport.connection.ice;
