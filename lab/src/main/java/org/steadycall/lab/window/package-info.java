/**
 * Flows that send by a window: five kinds of TCP, and LEDBAT. They share one sender, with selective
 * acknowledgements, and differ in how the window moves. Windows are counted in packets.
 */
package org.steadycall.lab.window;
