/** The log, and the report that a user can send when something is wrong. Neither holds a secret. */
package org.steadycall.app.diagnosis;
