/** Pictures in native memory: their size, format and grain, and how they pass between threads. */
package org.steadycall.media.picture;
