/** Rates, sizes and times as types, so that a formula with a unit wrong does not compile. */
package org.steadycall.congestion.units;
