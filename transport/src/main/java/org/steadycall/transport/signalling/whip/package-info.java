/**
 * Signalling over HTTPS, as WHIP (RFC 9725). The one who is called serves it, and the guest page
 * too.
 */
package org.steadycall.transport.signalling.whip;
