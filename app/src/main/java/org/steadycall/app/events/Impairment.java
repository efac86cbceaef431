package org.steadycall.app.events;

import java.util.Optional;
import java.util.function.Consumer;

/** Tells of what is wrong with one part, once for each notice, and of its end. */
public final class Impairment {
  private final PhoneEvent.Part part;
  private final Consumer<PhoneEvent> events;
  private Optional<Notice> told = Optional.empty();

  public Impairment(PhoneEvent.Part part, Consumer<PhoneEvent> events) {
    this.part = part;
    this.events = events;
  }

  public boolean isPresent() {
    return told.isPresent();
  }

  public void tell(Notice notice, boolean endsRun) {
    if (told.filter(notice::equals).isEmpty()) {
      told = Optional.of(notice);
      events.accept(new PhoneEvent.Impaired(part, notice, endsRun));
    }
  }

  public void end(boolean works) {
    if (told.isPresent()) {
      told = Optional.empty();
      events.accept(new PhoneEvent.Restored(part, works));
    }
  }
}
