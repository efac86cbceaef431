/** The tester's pane: the controller's parameters, the link emulator, live charts and export. */
package org.steadycall.app.ui.tester;
