package org.steadycall.app.devices;

import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.media.sound.VoiceProcessor;

/**
 * The echo canceller, while the microphone is one that needs it. Until it has loaded, or if it
 * cannot, the voice goes as it is.
 */
final class VoiceProcessorSlot implements Supervisor.Listener, Supervisor.Job {
  /** A frame takes a millisecond, so a wait this long means that the library is stuck. */
  private static final long TIMEOUT_MILLIS = 100;

  private final Lock inUse = new ReentrantLock();
  private final Hardware hardware;
  private final Consumer<PhoneEvent> events;
  private final Supervisor supervisor;
  private volatile @Nullable VoiceProcessor processor;
  private volatile boolean stuck;
  private final AtomicBoolean told = new AtomicBoolean();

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

  /**
   * For any thread. Returns false, without waiting for long, if there is no processor that answers.
   */
  boolean use(Consumer<VoiceProcessor> step) {
    VoiceProcessor current = processor;
    if (current == null || !acquire()) {
      return false;
    }
    try {
      step.accept(current);
      return true;
    } finally {
      inUse.unlock();
    }
  }

  private boolean acquire() {
    try {
      boolean acquired = inUse.tryLock(stuck ? 0 : TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
      stuck = !acquired;
      if (!acquired) {
        tellOnce(Notice.Plain.ECHO_CANCELLER_STUCK);
      }
      return acquired;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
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
  public void onSilent() {
    tellOnce(Notice.Plain.ECHO_CANCELLER_NOT_STARTED);
  }

  @Override
  public void onFailed(Throwable failure) {
    tellOnce(Notice.of(failure));
  }

  private void tellOnce(Notice cause) {
    if (!told.getAndSet(true)) {
      events.accept(
          new PhoneEvent.Remark(new Notice.WithEffect(cause, Notice.Effect.ECHO_IS_HEARD)));
    }
  }
}
