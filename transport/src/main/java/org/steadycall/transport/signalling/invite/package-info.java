/** The link that one person sends to another. */
package org.steadycall.transport.signalling.invite;
