package org.steadycall.app.call;

import java.util.Optional;
import java.util.function.Consumer;

/** Tells of what is wrong with one part, once for each sentence, and of its end. */
final class Impairment {
  private final PhoneEvent.Part part;
  private final Consumer<PhoneEvent> events;
  private Optional<String> told = Optional.empty();

  Impairment(PhoneEvent.Part part, Consumer<PhoneEvent> events) {
    this.part = part;
    this.events = events;
  }

  boolean isPresent() {
    return told.isPresent();
  }

  void tell(String sentence, boolean endsRun) {
    if (told.filter(sentence::equals).isEmpty()) {
      told = Optional.of(sentence);
      events.accept(new PhoneEvent.Impaired(part, sentence, endsRun));
    }
  }

  void end(boolean works) {
    if (told.isPresent()) {
      told = Optional.empty();
      events.accept(new PhoneEvent.Restored(part, works));
    }
  }
}
