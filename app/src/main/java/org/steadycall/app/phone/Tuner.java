package org.steadycall.app.phone;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.tuning.Emulation;
import org.steadycall.app.tuning.Knob;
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
  private Tuning tuning;
  private boolean inTestCall;

  /** What the statistics last told of. */
  private Tuning noted = Tuning.USUAL;

  private Optional<PeerCall> call = Optional.empty();
  private UnaryOperator<Tuning> afterCall = UnaryOperator.identity();

  Tuner(Tuning tuning, PhoneListener listener) {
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
    return Stream.of(Knob.values())
        .map(knob -> knob + " " + knob.valueIn(tuning))
        .collect(Collectors.joining(", "));
  }

  void change(UnaryOperator<Tuning> change) {
    try {
      tuning = change.apply(tuning);
    } catch (IllegalArgumentException e) {
      listener.onEvent(new PhoneEvent.Remark(Notice.quoting(e)));
    }
    out.set(tuning.link().map(Emulation::wayOut));
    back.set(tuning.link().flatMap(link -> link.wayIn(inTestCall)));
    call.ifPresent(peer -> peer.configure(tuning.parameters()));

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
    peer.configure(tuning.parameters());
    out.rewind();
    back.rewind();
    noted = Tuning.USUAL;
  }

  void onEnded() {
    call = Optional.empty();
    inTestCall = false;
    change(afterCall);
    afterCall = UnaryOperator.identity();
    out.rewind();
    back.rewind();
  }

  /** The first time in a call, all that is not as usual. */
  String takeChanges() {
    String changes = tuning.equals(noted) ? "" : String.join(", ", tuning.changesFrom(noted));
    noted = tuning;
    return changes;
  }
}
