/**
 * Places and takes calls, and joins each to the devices, the contacts and the link. It knows no
 * user interface.
 */
package org.steadycall.app.phone;
