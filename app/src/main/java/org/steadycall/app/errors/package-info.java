/** What has gone wrong, as a sentence for the user. */
package org.steadycall.app.errors;
