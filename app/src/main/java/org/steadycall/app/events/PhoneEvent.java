package org.steadycall.app.events;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.MissedCalls;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.signalling.invite.CallLink;

/** What a phone tells its user interface. */
public sealed interface PhoneEvent {
  /** Calls to this link will ring. A browser warns of it if its certificate is our own. */
  record Listening(CallLink invite, boolean selfSigned) implements PhoneEvent {}

  /** The last link no longer works. */
  record LinkRevoked() implements PhoneEvent {}

  /** The camera is settled: it has given a picture, waits for a call, or there is none. */
  record CameraReady(Optional<Source> source) implements PhoneEvent {}

  /** What can stop working for a while, and come back by itself. */
  enum Part {
    CAMERA,
    MICROPHONE,
    SPEAKER,
    LINK,
    CONTACTS;

    public static Part of(Role role) {
      return role == Role.MICROPHONE ? MICROPHONE : SPEAKER;
    }
  }

  /**
   * The notice holds until the part is {@link Restored}. Any call goes on without it.
   *
   * @param endsRun whether a run with no window was told to use it, and cannot
   */
  record Impaired(Part part, Notice notice, boolean endsRun) implements PhoneEvent {}

  /** {@code works} is false if the part is only no longer wanted. */
  record Restored(Part part, boolean works) implements PhoneEvent {}

  /**
   * Someone is calling.
   *
   * @param warning a reason to doubt who
   * @param canBeAdded whether they can join the call that is on
   */
  record Ringing(Caller caller, Optional<Notice> warning, boolean canBeAdded)
      implements PhoneEvent {}

  /** While it is on, no call rings. */
  record DoNotDisturb(boolean on) implements PhoneEvent {}

  /** The ringing has stopped, and no new call came of it. */
  record RingingStopped() implements PhoneEvent {}

  /** A call went unanswered, or came during another. */
  record Missed(Caller caller) implements PhoneEvent {}

  /** The contacts and the missed calls as they now stand, the latest first. */
  record Listed(List<Contact> contacts, List<MissedCalls.Missed> missed) implements PhoneEvent {}

  /** A call is on its way. {@code status} is a few words on how far it has got. */
  record Connecting(String status) implements PhoneEvent {}

  /** {@code test} is whether the other side is this machine. */
  record Connected(CallListener.Media media, boolean test) implements PhoneEvent {}

  /** The others in the call. It follows {@link Connected}, and comes again at each change. */
  record Present(List<Person> people) implements PhoneEvent {}

  /** Someone has gone, or could not be added, and the call goes on with others. */
  record Left(CallSummary summary) implements PhoneEvent {}

  /** The microphone or speaker that a call will use; empty for none. */
  record SoundChosen(Role role, Optional<Place> place) implements PhoneEvent {}

  record Switched(Switches switches) implements PhoneEvent {}

  record SpeakingWhileMuted() implements PhoneEvent {}

  /** What the others are told of us. */
  record OwnState(MediaState state) implements PhoneEvent {}

  /** The tuning in force. */
  record Tuned(Tuning tuning) implements PhoneEvent {}

  record Measured(int person, Sample sample) implements PhoneEvent {}

  /** Someone in the call takes messages and files. */
  record ConversationOpened() implements PhoneEvent {}

  /** A message from the person with that number, which may be {@link Person#SELF}. */
  record Wrote(int person, String text) implements PhoneEvent {}

  record Transferred(Transfer transfer) implements PhoneEvent {}

  record Ended(CallSummary summary) implements PhoneEvent {}

  /** A file that the user asked for is complete. */
  record Saved(Path file) implements PhoneEvent {}

  /** Worth a sentence, and no reason to stop. */
  record Remark(Notice notice) implements PhoneEvent {}

  /**
   * Something that was asked for failed: a file, a port or a sound device. Any call goes on without
   * it.
   */
  record Trouble(Notice notice) implements PhoneEvent {}
}
