/** What the paper's analysis says of the law, with no simulation: where it settles, and whether. */
package org.steadycall.lab.theory;
