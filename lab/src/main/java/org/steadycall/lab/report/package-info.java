/**
 * Reports as values, and their forms as HTML, SVG and CSV. Charts are drawn here, not by a library,
 * so that they need no script or font and come out as the same bytes on every machine.
 */
package org.steadycall.lab.report;
