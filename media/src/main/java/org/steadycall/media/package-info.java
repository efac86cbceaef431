/** What every media feature shares: FFmpeg itself, and the error that a user can be shown. */
package org.steadycall.media;
