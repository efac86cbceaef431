/**
 * Moves the target rate. {@code RateControl} has two implementations: the paper's law alone, and
 * that law inside a state machine.
 */
package org.steadycall.congestion.control;
