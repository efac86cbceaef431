/** The page with which a browser calls, in each form that it is handed out in. */
package org.steadycall.transport.signalling.guest;
