/**
 * Congestion feedback on the wire, in its three forms: DCCC's own, the transport-wide-cc of
 * browsers, and plain receiver reports.
 */
package org.steadycall.transport.rtp.feedback;
