/** The sockets of a call and of its signalling. Use each on its event loop only. */
package org.steadycall.transport.connection.sockets;
