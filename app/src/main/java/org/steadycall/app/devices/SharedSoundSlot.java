package org.steadycall.app.devices;

import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Mixer;
import org.steadycall.text.UserException;

/** The computer's sound, while it is shared. Use it on the phone's thread only. */
final class SharedSoundSlot implements Supervisor.Listener {
  private final Hardware hardware;
  private final Mixer mixer;
  private final Consumer<PhoneEvent> events;
  private final Supervisor supervisor;
  private boolean told;

  SharedSoundSlot(Hardware hardware, Mixer mixer, Executor phone, Consumer<PhoneEvent> events) {
    this.hardware = hardware;
    this.mixer = mixer;
    this.events = events;
    supervisor = new Supervisor("shared-sound", phone, hardware.checkInterval(), this);
  }

  Supervisor supervisor() {
    return supervisor;
  }

  /** {@code shared} is the screen or window whose sound is wanted. */
  void follow(Optional<Source> shared) {
    if (supervisor.want(shared.map(source -> new Hear(this, source)))) {
      told = false;
    }
  }

  @Override
  public void onFailed(Throwable failure) {
    if (!told) {
      told = true;
      events.accept(new PhoneEvent.Trouble(Notice.of(failure)));
    }
  }

  private record Hear(SharedSoundSlot slot, Source shared) implements Supervisor.Job {
    /** A computer may well be silent. */
    @Override
    public void run(Lease lease) {
      lease.expectStart(Lease.Silence.IGNORE);
      Optional<Long> program =
          shared instanceof Source.Window window
              ? Optional.of(
                  window
                      .process()
                      .orElseThrow(
                          () ->
                              new UserException(
                                  "The "
                                      + window.title()
                                      + " does not say which program it belongs to, so its sound cannot be shared. Share the screen instead.")))
              : Optional.empty();
      slot.hardware.hearComputer(program, slot.mixer, lease::isOver);
    }
  }
}
