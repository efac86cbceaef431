/**
 * One participant of a call: the connection to them, and the codecs and playout in each direction.
 */
package org.steadycall.app.call;
