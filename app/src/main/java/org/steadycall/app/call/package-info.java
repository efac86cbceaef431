/**
 * One call: the people in it, the connection to each, and the codecs and playout in each direction.
 */
package org.steadycall.app.call;
