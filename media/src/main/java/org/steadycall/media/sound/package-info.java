/**
 * Microphones, speakers, and files that stand in for them. All give or take {@link
 * org.steadycall.media.sound.Pcm} frames.
 */
package org.steadycall.media.sound;
