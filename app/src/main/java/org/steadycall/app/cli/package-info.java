/** The command line, and calls without a window. */
package org.steadycall.app.cli;
