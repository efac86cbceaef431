/** ICE (RFC 8445) with host candidates, all on one socket. */
package org.steadycall.transport.ice;
