/** The published rate update, and the report that it acts on. Nothing here has any state. */
package org.steadycall.congestion.law;
