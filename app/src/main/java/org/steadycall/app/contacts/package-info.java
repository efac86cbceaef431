/** Who the user knows, and whether the other side of a call is who it says. */
package org.steadycall.app.contacts;
