/** The key and self-signed certificate by which one installation is known, in TLS and DTLS. */
package org.steadycall.transport.identity;
