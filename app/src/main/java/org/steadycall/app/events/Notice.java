package org.steadycall.app.events;

import java.util.Optional;
import java.util.stream.Stream;
import org.steadycall.app.files.OutputFile;
import org.steadycall.media.MediaException;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Role;
import org.steadycall.text.UserException;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.ServerTrouble;
import org.steadycall.transport.rtp.clock.NtpServer;

/** Something that the user is to be told. Each kind has its words here. */
public sealed interface Notice {
  String sentence();

  /** Logs a failure with its stack trace, and returns what the user is told of it. */
  static Notice of(Throwable failure) {
    if (isForeseen(failure)) {
      System.getLogger(Notice.class.getName())
          .log(System.Logger.Level.WARNING, "Something has failed.", failure);
      return quoting(failure);
    }
    Faults.log(failure);
    return new Fault(sentenceFor(failure));
  }

  /** For a failure that the user can put right. It is not logged. */
  static Notice quoting(Throwable failure) {
    return new Quoted(String.valueOf(failure.getMessage()));
  }

  /** What to tell the user of any failure. One that we did not foresee is named for a report. */
  static String sentenceFor(Throwable failure) {
    if (isForeseen(failure)) {
      return String.valueOf(failure.getMessage());
    }
    String place =
        Stream.of(failure.getStackTrace()).findFirst().map(frame -> " at " + frame).orElse("");
    return "Steadycall has a fault, so please report this line: " + failure + place;
  }

  private static boolean isForeseen(Throwable failure) {
    return failure instanceof UserException || failure instanceof MediaException;
  }

  /** One that needs no details. */
  enum Plain implements Notice {
    NO_CAMERA("No camera was found, so the other side will not see you."),
    ALREADY_IN_CALL("Hang up before you place another call."),
    NO_ROOM("There is no room for anyone else in this call."),
    OUTDATED_CALLER(
        "Someone tried to call you with an older Steadycall, or an invitation that one saved. Ask them to update, or send a new invitation."),
    PEER_HAS_NO_VIDEO("The other side has no H.264 video, so this call is voice only."),
    PEER_TAKES_NO_VOICE("The other side takes no sound from Steadycall, so it will not hear you."),
    EXTRA_MEDIA_LEFT_OUT(
        "The other side offered more than one picture and one voice; the call goes on without the rest."),
    PEER_TAKES_NO_MESSAGES(
        "The other side took no messages or files. It may have an older Steadycall."),
    MESSAGE_NOT_SENT("Your last message was not sent, since too many are still on their way."),
    TOO_MANY_MESSAGES(
        "The other side has sent more messages and files than one call holds, so no more are shown."),
    FIREWALL_BLOCKS(
        "Windows Firewall is keeping calls out, so your link will not work. In Windows Security, choose \"Allow an app through firewall\", and tick Steadycall."),
    MUSIC_KEEPS_ECHO("Music mode removes no echo, so use headphones."),
    ECHO_CANCELLER_NOT_STARTED("Echo cancellation could not be started."),
    ECHO_CANCELLER_STUCK("Echo cancellation has stopped answering.");

    private final String sentence;

    Plain(String sentence) {
      this.sentence = sentence;
    }

    @Override
    public String sentence() {
      return sentence;
    }
  }

  /** What a file, a device or a setting has said of itself, such as an exception's message. */
  record Quoted(String sentence) implements Notice {}

  /** A fault in Steadycall. Its sentence quotes the exception, which may hold anything. */
  record Fault(String sentence) implements Notice {}

  /** What a failure means for the user. */
  enum Effect {
    NOBODY_CAN_CALL,
    KEYS_UNCHECKED,
    LINK_IS_TEMPORARY,
    ECHO_IS_HEARD,
    CALLS_CANNOT_RING
  }

  record WithEffect(Notice cause, Effect effect) implements Notice {
    @Override
    public String sentence() {
      return cause.sentence()
          + " "
          + switch (effect) {
            case NOBODY_CAN_CALL ->
                "Until it is mended, nobody can call you, since you may have blocked them.";
            case KEYS_UNCHECKED -> "Until it is mended, no contact's key can be checked.";
            case LINK_IS_TEMPORARY ->
                "Your link now lasts until you quit. Choose New link for one that lasts.";
            case ECHO_IS_HEARD -> "Use headphones, or the other side may hear an echo.";
            case CALLS_CANNOT_RING -> "New calls cannot ring until it is back.";
          };
    }
  }

  record SetAside(OutputFile.SetAside file) implements Notice {
    @Override
    public String sentence() {
      return "The earlier " + file.was() + " is kept as " + file.is().getFileName() + ".";
    }
  }

  record ServerFailed(ServerTrouble trouble) implements Notice {
    @Override
    public String sentence() {
      return NetworkWords.of(trouble);
    }
  }

  /** The brokers are down, and a window shows its direct link meanwhile. */
  record UnreachableFromOutside(ServerTrouble trouble) implements Notice {
    @Override
    public String sentence() {
      return "You cannot be called from outside this network just now, and Steadycall keeps trying. "
          + NetworkWords.of(trouble);
    }
  }

  record NoNtpTime(NtpServer server) implements Notice {
    @Override
    public String sentence() {
      return "The NTP server " + server + " gave no time, so this call goes by the system clock.";
    }
  }

  record KeyChanged(String name) implements Notice {
    @Override
    public String sentence() {
      return "The key of \""
          + name
          + "\" has changed: this is a new computer, or someone else. Compare the safety code by voice.";
    }
  }

  record NoPicture(Optional<Source> source) implements Notice {
    @Override
    public String sentence() {
      return "The "
          + source.map(Source::title).orElse("camera")
          + " is giving no picture. It will be used again when it does.";
    }
  }

  record SourceEnded(Source source) implements Notice {
    @Override
    public String sentence() {
      return "The " + source.title() + " has ended.";
    }
  }

  record NoSoundDevice(Role role) implements Notice {
    @Override
    public String sentence() {
      return "No "
          + role
          + " was found, so "
          + (role == Role.MICROPHONE
              ? "the other side will not hear you."
              : "you will not hear the other side.");
    }
  }

  record SoundDeviceSilent(Role role) implements Notice {
    @Override
    public String sentence() {
      return "The " + role + " is not answering. It will be used again when it does.";
    }
  }

  record Unplugged(Role role, String label) implements Notice {
    @Override
    public String sentence() {
      return "The " + role + " \"" + label + "\" is unplugged, so the system's default is in use.";
    }
  }
}
