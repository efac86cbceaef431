/** Pictures in native memory: their size and format, and how they pass between threads. */
package org.steadycall.media.picture;
