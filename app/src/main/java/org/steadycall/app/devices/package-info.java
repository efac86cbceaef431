/**
 * Runs the camera, the screen, the sound devices and the recorder, and feeds a {@code MediaSink}.
 * Every use of a device happens on a thread that can be left behind, so none can hold a call up.
 */
package org.steadycall.app.devices;
