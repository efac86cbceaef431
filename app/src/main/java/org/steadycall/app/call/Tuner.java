package org.steadycall.app.call;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.steadycall.app.tuning.Emulation;
import org.steadycall.app.tuning.LinkEmulator;
import org.steadycall.app.tuning.Preset;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.events.Shaper;

/** The tuning in force, and the emulated links that it sets. It lives on the phone's thread. */
final class Tuner {
  private final PhoneListener listener;
  private final LinkEmulator out = new LinkEmulator();
  private final LinkEmulator back = new LinkEmulator();
  private Tuning tuning;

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

  Shaper wayOut() {
    return out;
  }

  /** For the other side of a test call. */
  Shaper wayBack() {
    return back;
  }

  void change(UnaryOperator<Tuning> change) {
    Tuning before = tuning;
    try {
      tuning = change.apply(before);
    } catch (IllegalArgumentException e) {
      listener.onEvent(new PhoneEvent.Notice(String.valueOf(e.getMessage())));
    }
    out.set(tuning.link());
    back.set(tuning.link().map(Emulation::wayBack));
    call.ifPresent(peer -> peer.configure(tuning.parameters()));
    if (!delayOf(tuning).equals(delayOf(before))) {
      call.ifPresent(PeerCall::forgetPath);
    }
    listener.onEvent(new PhoneEvent.Tuned(tuning));
  }

  /** A test call needs a link to cross. Whatever it comes to use stays out of the next call. */
  void prepareTestCall() {
    Optional<Emulation> before = tuning.link();
    afterCall = last -> last.withLink(before);
    change(now -> now.withLink(before.or(() -> Optional.of(Preset.HOME.link()))));
  }

  void onConnected(PeerCall peer) {
    call = Optional.of(peer);
    peer.configure(tuning.parameters());
    out.rewind();
    noted = Tuning.USUAL;
  }

  void onEnded() {
    call = Optional.empty();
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

  private static TimeDelta delayOf(Tuning tuning) {
    return tuning.link().map(link -> link.spec().delay()).orElse(TimeDelta.ZERO);
  }
}
