/** The sockets of a call and of its rendezvous. Use each on its event loop only. */
package org.steadycall.transport.sockets;
