/**
 * Opus for speech, through Concentus. FFmpeg's decoders can neither conceal a loss nor use FEC, and
 * the libopus that comes with it encodes no faster.
 */
package org.steadycall.media.opus;
