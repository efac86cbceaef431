/** What is kept between runs: the user's settings, and this installation's identity. */
package org.steadycall.app.settings;
