/** Scenario and trace files, read as people save them. A bad one is refused by line and cause. */
package org.steadycall.lab.input;
