/** Studies: sets of runs that end in a report. One is a single scenario; another is RFC 8867's. */
package org.steadycall.lab.study;
