/**
 * What a run of the program is to do. The window and the command line both start a phone from a
 * {@code Plan}.
 */
package org.steadycall.app.launch;
