/**
 * Transport-wide-cc, the feedback of browsers: every packet has a number, and the receiver lists
 * when each arrived. The sender then does the sums that a DCCC receiver would have done.
 */
package org.steadycall.transport.twcc;
