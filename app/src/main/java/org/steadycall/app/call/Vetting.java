package org.steadycall.app.call;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Notice;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.media.Threads;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/**
 * Decides, for each person in a call, whether media may flow. Use it on the phone's thread only.
 */
final class Vetting {
  private final Call.Parts parts;
  private final Consumer<Participant> release;

  /** Those whom the user has turned down in this call. */
  private final Set<Fingerprint> refused = new HashSet<>();

  /** {@code release} lets someone's media flow. */
  Vetting(Call.Parts parts, Consumer<Participant> release) {
    this.parts = parts;
    this.release = release;
  }

  /** While the contacts cannot be read, nobody knows who is blocked. */
  boolean refuses(Peer who) {
    return refused.contains(who.key())
        || parts.book().people().map(people -> people.isBlocked(who.key())).orElse(true);
  }

  /**
   * The key is judged first. The rest of meeting someone is slow, and the first picture does not
   * wait for it.
   */
  void meet(Participant participant, Peer who) {
    Optional<Notice> warning = participant.trust().judge(who);
    parts
        .thread()
        .runEach(
            () -> participant.change(now -> now.withName(parts.book().nameOf(who))),
            () ->
                warning.ifPresentOrElse(
                    why -> hold(participant, who, why), () -> release.accept(participant)),
            () -> participant.trust().meet(who, participant.peer(), warning));
    if (warning.isEmpty()) {
      workOutSafetyCode(participant, who);
    }
  }

  /** Takes someone's changed key for their own. */
  void confirm(Participant participant) {
    participant.trust().confirm(participant.peer());
    participant.change(now -> now.withDoubt(Optional.empty()));
  }

  void refuse(Peer who) {
    refused.add(who.key());
  }

  /** It is slow on purpose, and the introductions must not wait for it. */
  private void workOutSafetyCode(Participant participant, Peer who) {
    Threads.start(
        "safety-code",
        () -> {
          String code = parts.safetyCode().with(who.key());
          parts.thread().execute(() -> participant.change(now -> now.withSafetyCode(code)));
        });
  }

  /** With no window there is nobody to ask, so the connection ends. */
  private void hold(Participant participant, Peer doubted, Notice warning) {
    participant.streams.setState(new MediaState(true, MediaState.Picture.OFF));
    participant.change(now -> now.withSafetyCode(parts.safetyCode().with(doubted.key())));
    if (parts.user().mode() == LocalUser.Mode.WINDOW) {
      participant.change(now -> now.withDoubt(Optional.of(warning)).withHeld(true));
    } else {
      refuse(doubted);
      participant.hangUp(new Ending.KeyInDoubt(warning, doubted));
    }
  }
}
