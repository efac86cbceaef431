/** The pane of a call's messages and files. */
package org.steadycall.app.ui.messages;
