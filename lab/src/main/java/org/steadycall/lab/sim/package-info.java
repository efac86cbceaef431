/**
 * The simulator: a {@link org.steadycall.lab.sim.Scenario} of links and flows is run packet by
 * packet in virtual time. It knows no protocol; each comes as {@link
 * org.steadycall.lab.sim.Traffic}.
 */
package org.steadycall.lab.sim;
