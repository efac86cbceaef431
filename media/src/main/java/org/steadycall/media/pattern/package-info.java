/** The test pattern, which stands in for a camera. */
package org.steadycall.media.pattern;
