package org.steadycall.app.phone;

import org.steadycall.app.call.Call;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.transport.IncomingCall;

/** What a phone can do with another call just now. */
enum Admission {
  RING,
  /** It rings, and can be added to the call that is on. */
  RING_TO_JOIN,
  /** It is to be asked again when the call that is on has connected, or ended. */
  WAIT,
  BUSY,
  FULL;

  static Admission of(IncomingCall ring, Activity activity, PhoneOptions options) {
    if (!(activity instanceof Activity.InCall inCall)) {
      return activity instanceof Activity.Idle ? RING : BUSY;
    }
    Call call = inCall.call();
    if (inCall.isSpokenFor()) {
      return BUSY;
    } else if (inCall.test()) {
      return RING;
    } else if (call.isFull()) {
      return FULL;
    } else if (!options.company().ringsInCall()) {
      return BUSY;
    } else if (!call.isOn()) {
      return call.participants().stream().anyMatch(other -> other.trust().isOutgoing())
          ? BUSY
          : WAIT;
    } else if (canJoin(ring, call)) {
      return RING_TO_JOIN;
    }
    // Only a window offers to end the call for another.
    return options.user().mode() == LocalUser.Mode.WINDOW ? RING : BUSY;
  }

  static boolean canJoin(IncomingCall ring, Call call) {
    return ring.joinsGroups() && call.hasRoom();
  }
}
