/** Records a call as its user sees and hears it, to one video file. */
package org.steadycall.media.recording;
