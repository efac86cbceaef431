/** STUN binding messages (RFC 8489) with short-term credentials, as ICE uses them. */
package org.steadycall.transport.stun;
