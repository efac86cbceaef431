package org.steadycall.app.phone;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.steadycall.app.call.Change;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.tuning.Emulation;
import org.steadycall.app.tuning.LinkEmulator;
import org.steadycall.app.tuning.Preset;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.Parameters;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.events.NetworkEmulator;

/** The tuning in force, and the emulated links that it sets. It lives on the phone's thread. */
final class Tuner {
  private final PhoneListener listener;
  private final LinkEmulator out = new LinkEmulator();
  private final LinkEmulator back = new LinkEmulator();
  private final ChangeJournal journal;
  private Tuning tuning;
  private boolean inTestCall;

  private Optional<PeerCall> call = Optional.empty();
  private UnaryOperator<Tuning> afterCall = UnaryOperator.identity();

  Tuner(Tuning tuning, ChangeJournal journal, PhoneListener listener) {
    this.journal = journal;
    this.tuning = tuning;
    this.listener = listener;
    change(UnaryOperator.identity());
  }

  Parameters parameters() {
    return tuning.parameters();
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

  Optional<Change> takeChange() {
    return journal.take();
  }

  void change(UnaryOperator<Tuning> change) {
    try {
      tuning = change.apply(tuning);
    } catch (IllegalArgumentException e) {
      listener.onEvent(new PhoneEvent.Remark(Notice.quoting(e)));
    }
    out.set(tuning.link().map(Emulation::wayOut));
    back.set(tuning.link().flatMap(link -> link.wayIn(inTestCall)));
    call.ifPresent(this::configure);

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

  void onConnected(PeerCall peer) {
    call = Optional.of(peer);
    configure(peer);
    out.rewind();
    back.rewind();
    journal.onConnected();
  }

  void onEnded() {
    call = Optional.empty();
    inTestCall = false;
    journal.onEnded();
    change(afterCall);
    afterCall = UnaryOperator.identity();
    out.rewind();
    back.rewind();
  }

  private void configure(PeerCall peer) {
    peer.configure(tuning.parameters());
    peer.setBulkBeyondMax(tuning.filesBeyondMax());
  }
}
