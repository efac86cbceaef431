package org.steadycall.app.ui;

import java.util.Optional;
import javafx.scene.Node;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.screens.Prompt;

/**
 * Shows the card of whoever waits for the user's word: someone whose key is in doubt, or else a
 * caller.
 */
final class WaitingCallers {
  private final Session session;
  private final Prompt prompt;
  private final Node devices;
  private Optional<PhoneEvent.Ringing> ringing = Optional.empty();
  private Optional<Integer> held = Optional.empty();

  /** {@code devices} are the switches to set before answering. */
  WaitingCallers(Session session, Prompt prompt, Node devices) {
    this.session = session;
    this.prompt = prompt;
    this.devices = devices;
    session
        .state()
        .present
        .subscribe(
            others -> {
              Optional<Integer> next = firstHeld().map(Person::number);
              if (!next.equals(held)) {
                held = next;
                show();
              }
            });
  }

  void setRinging(Optional<PhoneEvent.Ringing> ring) {
    ringing = ring;
    session.controls().setRinging(ring.isPresent());
    show();
  }

  /** With nobody waiting, it takes any card away. */
  void show() {
    PhoneState state = session.state();
    Optional<Person> doubted = firstHeld();
    if (doubted.isPresent()) {
      prompt.showHeld(doubted.get(), state.present.get().size() > 1, session.controls());
    } else if (ringing.isPresent()) {
      prompt.showRinging(
          ringing.get(),
          state.call.get().isPresent() && !state.isTestCall(),
          devices,
          session.controls());
    } else {
      prompt.clear();
    }
  }

  private Optional<Person> firstHeld() {
    return session.state().present.get().stream().filter(Person::held).findFirst();
  }
}
