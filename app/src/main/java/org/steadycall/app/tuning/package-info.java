/** What a tester can change in a running call, by hand or by script. */
package org.steadycall.app.tuning;
