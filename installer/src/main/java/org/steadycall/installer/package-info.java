/** Drives jlink and jpackage. None of this is in the product. */
package org.steadycall.installer;
