package org.steadycall.app.call;

import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.devices.Lease;
import org.steadycall.app.devices.Supervisor;
import org.steadycall.media.sound.Mixer;

/** The computer's sound, while it is shared. Use it on the phone's thread only. */
final class SharedSoundSlot implements Supervisor.Listener, Supervisor.Job {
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

  void setWanted(boolean wanted) {
    if (supervisor.want(wanted ? Optional.of(this) : Optional.empty())) {
      told = false;
    }
  }

  /** A computer may well be silent. */
  @Override
  public void run(Lease lease) {
    lease.expectStart(Lease.Silence.IGNORE);
    hardware.hearComputer(mixer, lease::isOver);
  }

  @Override
  public void onFlowing() {}

  @Override
  public void onSilent() {}

  @Override
  public void onFailed(Throwable failure) {
    if (!told) {
      told = true;
      events.accept(new PhoneEvent.Trouble(Sentences.of(failure)));
    }
  }
}
