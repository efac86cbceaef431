/** A call's figures over time: how they are measured, kept and read back. */
package org.steadycall.app.stats;
