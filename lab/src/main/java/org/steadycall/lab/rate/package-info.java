/**
 * Flows that send at a rate: DCCC on the paper's ideal source, its rivals NADA and GCC, and cross
 * traffic. Each protocol sets a rate, and a {@link org.steadycall.lab.rate.Source} makes packets to
 * match it.
 */
package org.steadycall.lab.rate;
