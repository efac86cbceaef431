package org.steadycall.app.devices;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Optional;
import java.util.Set;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Switches;
import org.steadycall.media.camera.Source;

/**
 * The one answer to whether a device may run, and whether what it gives may leave the machine.
 * Every way into a call asks it, through {@link Devices}.
 *
 * @param unasked the devices that wait for a call, since the user has neither named them nor been
 *     told that a preview is sent nowhere
 * @param resting whether nobody is looking at the window
 * @param inCall whether a call is connected, with its key not in doubt
 */
@RecordBuilder
record SendPolicy(Switches switches, Set<PhoneEvent.Part> unasked, boolean resting, boolean inCall)
    implements SendPolicyBuilder.With {
  /** Whether a device has a reason to be open, if it is not switched off. */
  boolean mayOpen(PhoneEvent.Part device) {
    return inCall || !(resting || unasked.contains(device));
  }

  boolean opensCamera() {
    return !switches.cameraOff() && mayOpen(PhoneEvent.Part.CAMERA);
  }

  /** What is captured beside the camera. */
  Optional<Source> shared() {
    return switches.share().filter(any -> inCall || !resting).map(Switches.Share::source);
  }

  /** A device that has been told to stop may still give a last picture. */
  boolean passes(Source source) {
    return source.isShared() ? shared().equals(Optional.of(source)) : opensCamera();
  }

  boolean passesVoice() {
    return !switches.muted();
  }

  /** The share whose sound goes with it. */
  Optional<Source> sharedWithSound() {
    return switches
        .share()
        .filter(share -> inCall && share.withSound())
        .map(Switches.Share::source);
  }
}
