/** One direction of a network path, in whatever time the caller supplies: real or virtual. */
package org.steadycall.lab.link;
