package org.steadycall.app.call;

import org.steadycall.congestion.units.Timestamp;

/** Settings that were changed together, as a script would set them, with commas between. */
public record Change(String text, Timestamp at) {}
