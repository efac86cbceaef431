/** Controls that know nothing of calls. */
package org.steadycall.app.ui.kit;
