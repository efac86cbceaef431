/**
 * Delay-constrained congestion control (D'Aronco, Toni, Mena, Zhu and Frossard).
 *
 * <p>The receiver passes each packet to an {@link org.steadycall.congestion.ArrivalMeter} and
 * returns its reports. The sender turns each into {@link org.steadycall.congestion.Feedback} for a
 * {@link org.steadycall.congestion.Controller}, and sends at the rate that it answers. Neither
 * class is thread-safe.
 *
 * <p>Inside the controller, feedback passes through the packages {@code estimate}, {@code control}
 * and {@code allocate}, and {@code law} holds the formula. docs/controller.md explains them.
 */
package org.steadycall.congestion;
