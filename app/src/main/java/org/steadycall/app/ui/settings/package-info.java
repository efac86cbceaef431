/** The settings that anyone may want. */
package org.steadycall.app.ui.settings;
