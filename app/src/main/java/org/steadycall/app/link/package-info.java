/** The link by which others call, kept working as addresses and servers come and go. */
package org.steadycall.app.link;
