/**
 * What the window shows, and what it can do. Nothing here waits on a device, a file or the network.
 */
package org.steadycall.app.ui.model;
