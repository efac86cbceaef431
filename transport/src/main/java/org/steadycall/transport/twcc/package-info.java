/**
 * Transport-wide-cc, the feedback of browsers: every packet has a number, and the receiver lists
 * when each arrived. The sender then computes the report that a DCCC receiver would have sent.
 */
package org.steadycall.transport.twcc;
