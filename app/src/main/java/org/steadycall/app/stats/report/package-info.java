/** What is made of a call's figures: pages, exports, comparisons and judgements in plain words. */
package org.steadycall.app.stats.report;
