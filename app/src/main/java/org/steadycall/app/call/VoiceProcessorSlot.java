package org.steadycall.app.call;

import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.devices.Lease;
import org.steadycall.app.devices.Supervisor;
import org.steadycall.media.sound.VoiceProcessor;

/**
 * The echo canceller, while the microphone is one that needs it. Until it has loaded, or if it
 * cannot, the voice goes as it is.
 */
final class VoiceProcessorSlot implements Supervisor.Listener, Supervisor.Job {
  private final Hardware hardware;
  private final Consumer<PhoneEvent> events;
  private final Supervisor supervisor;
  private volatile @Nullable VoiceProcessor processor;
  private boolean told;

  VoiceProcessorSlot(Hardware hardware, Executor phone, Consumer<PhoneEvent> events) {
    this.hardware = hardware;
    this.events = events;
    supervisor = new Supervisor("echo-canceller", phone, hardware.checkInterval(), this);
  }

  Supervisor supervisor() {
    return supervisor;
  }

  /** For the phone's thread. */
  void setWanted(boolean wanted) {
    if (supervisor.want(wanted ? Optional.of(this) : Optional.empty())) {
      processor = null;
    }
  }

  /** For any thread. */
  Optional<VoiceProcessor> processor() {
    return Optional.ofNullable(processor);
  }

  @Override
  public void run(Lease lease) {
    try (VoiceProcessor made = hardware.newVoiceProcessor()) {
      lease.expectStart(Lease.Silence.IGNORE);
      lease.tell(() -> processor = made);
      lease.awaitEnd();
    }
  }

  @Override
  public void onFlowing() {}

  @Override
  public void onSilent() {
    tellOnce("Echo cancellation could not be started.");
  }

  @Override
  public void onFailed(Throwable failure) {
    tellOnce(Sentences.of(failure));
  }

  private void tellOnce(String sentence) {
    if (!told) {
      told = true;
      events.accept(
          new PhoneEvent.Notice(sentence + " Use headphones, or the other side may hear an echo."));
    }
  }
}
