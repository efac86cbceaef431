/**
 * When sound is played and a picture shown. Time is an argument.
 *
 * <p>Everything here is reckoned in <em>lag</em>: a time on our clock less a position in the peer's
 * stream. Its origin means nothing, but it stays put while media flows evenly, and it moves with
 * the drift between the two machines, so that needs no rule of its own.
 */
package org.steadycall.media.playout;
