/**
 * What ties the program to the desktop around its window: the tray, notifications, starting at
 * login, and being one window however often it is launched.
 */
package org.steadycall.app.desktop;
