/** The JavaFX window. It only shows what the phone reports, and never waits on it. */
package org.steadycall.app.ui;
