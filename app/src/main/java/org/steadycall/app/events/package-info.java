/** What a phone tells its user interface, and the words for it. */
package org.steadycall.app.events;
