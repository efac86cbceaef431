/**
 * Estimates what the path is like. {@code PathEstimator} feeds one estimator for each question, and
 * gathers their answers in an immutable {@code PathEstimate}.
 */
package org.steadycall.congestion.estimate;
