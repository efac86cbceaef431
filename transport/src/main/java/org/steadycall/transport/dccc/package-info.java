/** DCCC on the wire: its header extension, its feedback, and the two ends that use them. */
package org.steadycall.transport.dccc;
