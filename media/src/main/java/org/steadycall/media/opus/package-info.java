/** Opus for speech, through Concentus. FFmpeg's decoders can neither conceal a loss nor use FEC. */
package org.steadycall.media.opus;
