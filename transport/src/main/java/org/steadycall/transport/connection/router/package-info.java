/** The home router: finding it, and having it forward a call's port by PCP, NAT-PMP or UPnP. */
package org.steadycall.transport.connection.router;
