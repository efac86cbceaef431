/**
 * Joins media to transport. It knows no user interface: the window and the command line drive it.
 */
package org.steadycall.app.call;
