/**
 * Who is in a call, and which of them connect to which. It knows no network or clock, so whole
 * groups run in virtual time.
 */
package org.steadycall.app.group;
