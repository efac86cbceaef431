/** The home screen, the call, and the cards that stand over them. */
package org.steadycall.app.ui.screens;
