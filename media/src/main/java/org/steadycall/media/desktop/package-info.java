/** What the desktop decides: whether a device may be used, and when the screen goes blank. */
package org.steadycall.media.desktop;
