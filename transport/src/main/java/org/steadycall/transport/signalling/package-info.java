/** The offer and answer over HTTPS, as WHIP (RFC 9725), served by the one who is called. */
package org.steadycall.transport.signalling;
