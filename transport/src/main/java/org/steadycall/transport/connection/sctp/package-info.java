/**
 * As much of SCTP (RFC 9260) as reliable, ordered data channels need. The call's controller sets
 * its pace.
 */
package org.steadycall.transport.connection.sctp;
