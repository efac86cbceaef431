package org.steadycall.app.phone;

import java.util.List;
import java.util.Optional;
import org.steadycall.app.devices.Devices;
import org.steadycall.app.events.PhoneThread;
import org.steadycall.app.events.Switches;
import org.steadycall.app.tuning.Script;
import org.steadycall.media.Threads;
import org.steadycall.media.camera.Shareable;

/**
 * Takes a script's steps at their times, from now until it is stopped. It lives on the phone's
 * thread.
 */
final class ScriptRun {
  private final PhoneThread thread;
  private final Tuner tuner;
  private final Devices devices;
  private final List<Runnable> cancels;

  /** Counts the steps that share, so that a slow search for a window cannot undo a later step. */
  private int shares;

  ScriptRun(Script script, PhoneThread thread, Tuner tuner, Devices devices) {
    this.thread = thread;
    this.tuner = tuner;
    this.devices = devices;
    cancels =
        script.steps().stream()
            .map(step -> thread.after(step.at(), () -> take(step.action())))
            .toList();
  }

  void stop() {
    shares++;
    cancels.forEach(Runnable::run);
  }

  private void take(Script.Action action) {
    if (action instanceof Script.Tune tune) {
      tuner.change(tune.change());
    } else if (action instanceof Script.Mute mute) {
      devices.flip(now -> now.withMuted(mute.on()));
    } else if (action instanceof Script.Camera camera) {
      devices.flip(now -> now.withCameraOff(!camera.on()));
    } else if (action instanceof Script.Share share) {
      int number = ++shares;
      Threads.start("share", () -> thread.runEach(() -> share(share.name(), number)));
    }
  }

  /** It may block, so it has a thread of its own. */
  private void share(Optional<String> name, int number) {
    Optional<Switches.Share> share =
        name.map(wanted -> new Switches.Share(Shareable.find().named(wanted), false));
    devices.flip(now -> number == shares ? now.withShare(share) : now);
  }
}
