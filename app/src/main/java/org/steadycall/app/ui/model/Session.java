package org.steadycall.app.ui.model;

/** All that a screen needs: what to show, and what to act through. */
public record Session(PhoneState state, Controls controls, View view, Reachability reachability) {}
