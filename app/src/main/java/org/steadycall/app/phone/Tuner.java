package org.steadycall.app.phone;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.steadycall.app.call.Call;
import org.steadycall.app.call.Change;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.tuning.Emulation;
import org.steadycall.app.tuning.LinkEmulator;
import org.steadycall.app.tuning.Preset;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.transport.events.NetworkEmulator;

/** The tuning in force, and the emulated links that it sets. It lives on the phone's thread. */
final class Tuner {
  private final PhoneListener listener;
  private final LinkEmulator out = new LinkEmulator();
  private final LinkEmulator back = new LinkEmulator();
  private final ChangeJournal journal;
  private Tuning tuning;
  private boolean inTestCall;

  private Optional<Call> call = Optional.empty();
  private UnaryOperator<Tuning> afterCall = UnaryOperator.identity();

  Tuner(Tuning tuning, ChangeJournal journal, PhoneListener listener) {
    this.journal = journal;
    this.tuning = tuning;
    this.listener = listener;
    journal.watch(change -> call.ifPresent(running -> running.note(change)));
    change(UnaryOperator.identity());
  }

  Tuning tuning() {
    return tuning;
  }

  NetworkEmulator wayOut() {
    return out;
  }

  NetworkEmulator wayIn() {
    return back;
  }

  /** Every knob, as a script would set it. */
  String settings() {
    return ChangeJournal.settingsOf(tuning);
  }

  Change unusualSettings() {
    return journal.unusual();
  }

  void change(UnaryOperator<Tuning> change) {
    try {
      tuning = change.apply(tuning);
    } catch (IllegalArgumentException e) {
      listener.onEvent(new PhoneEvent.Remark(Notice.quoting(e)));
    }
    out.set(tuning.link().map(Emulation::wayOut));
    back.set(tuning.link().flatMap(link -> link.wayIn(inTestCall)));
    call.ifPresent(running -> running.tune(tuning));

    journal.note(tuning);
    listener.onEvent(new PhoneEvent.Tuned(tuning));
  }

  /** A test call needs a link to cross. Whatever it comes to use stays out of the next call. */
  void prepareTestCall() {
    inTestCall = true;
    Optional<Emulation> before = tuning.link();
    afterCall = last -> last.withLink(before);
    change(now -> now.withLink(before.or(() -> Optional.of(Preset.HOME.link()))));
  }

  void onConnected(Call connected) {
    call = Optional.of(connected);
    out.rewind();
    back.rewind();
  }

  void onEnded() {
    call = Optional.empty();
    inTestCall = false;

    change(afterCall);
    afterCall = UnaryOperator.identity();
    out.rewind();
    back.rewind();
  }
}
