/** The messages and files of one call, which go over its data channels. */
package org.steadycall.app.conversation;
