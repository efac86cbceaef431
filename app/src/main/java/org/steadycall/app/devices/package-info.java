/**
 * Runs cameras and sound devices so that none can hold a call up. Every use of a device happens on
 * a thread that can be left behind.
 */
package org.steadycall.app.devices;
