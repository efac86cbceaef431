/**
 * The experiments of the DCCC paper, a class to each. Every claim is judged from the run's own
 * figures, by a rule that stands beside it.
 */
package org.steadycall.lab.paper;
