/**
 * What Steadycall's own sender and the controller tell each other. It is not a public interface.
 */
package org.steadycall.congestion.sender;
