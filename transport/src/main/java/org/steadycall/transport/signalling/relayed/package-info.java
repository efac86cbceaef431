/** Signalling between two members of a group, through the data channels of a third. */
package org.steadycall.transport.signalling.relayed;
