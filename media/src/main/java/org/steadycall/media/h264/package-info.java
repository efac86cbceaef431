/**
 * H.264 for live calls: one frame in, one frame out, at a rate that can change with every frame.
 */
package org.steadycall.media.h264;
