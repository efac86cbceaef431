/** What a call tells its owner. */
package org.steadycall.transport.events;
