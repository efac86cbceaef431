/** A call's figures over time: as files, as a report, and as a judgement in plain words. */
package org.steadycall.app.stats;
