/**
 * The one way in which files are written: whole, in turn, and never over what cannot be made again.
 */
package org.steadycall.app.files;
